// The entry point in the app. Requests go through the courier, so this component is never sent again.
import { Player } from "./player.js";

const REPORT_AFTER = 250; // milliseconds of rest on a step
const RETRY_AFTER = 5000;

function connect(token) {
  let queue = Promise.resolve();
  const exchange = (message) =>
    new Promise((resolve) => {
      const id = `${Date.now()} ${Math.random()}`;
      const send = () => {
        if (window.minorExplorer.token !== token) return clearInterval(retry);
        window.dispatchEvent(
          new CustomEvent("mx-request", { detail: { ...message, token, id, sent: Date.now() } }),
        );
      };
      const retry = setInterval(send, RETRY_AFTER);
      const onReply = ({ detail }) => {
        if (detail.id !== id) return;
        clearInterval(retry);
        window.removeEventListener("mx-reply", onReply);
        resolve(JSON.parse(detail.body));
      };
      window.addEventListener("mx-reply", onReply);
      send();
    });
  return (message) => (queue = queue.then(() => exchange(message)));
}

/** The browser knows the step before the server does. The answer stays the answer in any form. */
function continued({ step, outline }) {
  return step === outline.steps ? Infinity : step;
}

export default function ({ parentElement, data }) {
  // Kept on the window, because the component is unmounted while another view is open.
  const page = (window.minorExplorer ??= {});
  if (page.token !== data.token || !parentElement.contains(page.player.root)) {
    const start = page.placed === data.placed ? continued(page.player) : data.start;
    page.player?.destroy();
    Object.assign(page, { token: data.token, placed: data.placed });
    const request = connect(data.token);
    let report;
    page.player = new Player(
      parentElement,
      { ...JSON.parse(data.run), start },
      {
        ask: (keys, needed) => request({ keys, needed }),
        saveNote: (step, text) => request({ note: [step, text] }),
        onStep: (step) => {
          clearTimeout(report);
          report = setTimeout(() => {
            page.showAddress?.();
            request({ step });
          }, REPORT_AFTER);
        },
      },
    );
    if (page.player.step !== data.start) page.player.host.onStep(page.player.step);
    if (
      !document.activeElement?.matches(
        "textarea, input[type=number], input[type=text]:not([role=combobox])",
      )
    ) {
      page.player.root.focus({ preventScroll: true });
    }
  }
  Object.assign(page.player.messageBar, data.notes).show(page.player.step);
}
