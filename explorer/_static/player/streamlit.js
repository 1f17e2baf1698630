// The entry point in the app.
import { connect } from "./connection.js";
import { Player } from "./player.js";

const REPORT_AFTER = 250; // milliseconds of rest on a step

/** The browser knows the step before the server does. The answer stays the answer in any form. */
function continued({ step, outline }) {
  return step === outline.steps ? Infinity : step;
}

export default function ({ parentElement, data, setTriggerValue }) {
  // Kept on the window, because the component is unmounted while another view is open.
  const page = (window.minorExplorer ??= {});
  if (page.token !== data.token || !parentElement.contains(page.player.root)) {
    const start = page.placed === data.placed ? continued(page.player) : data.start;
    const presenting = page.player?.root.isConnected && page.player.root.matches(".presenting");
    page.player?.destroy();
    Object.assign(page, { token: data.token, placed: data.placed });
    const request = connect(data.token, () => page.token === data.token);
    let report;
    const { outline, scenes } = JSON.parse(data.run);
    page.player = new Player(
      parentElement,
      { outline: { ...outline, lesson: data.lesson }, scenes, start },
      {
        ask: (keys, needed) => request({ keys, needed }),
        openLesson: (name) => {
          if (!name && document.fullscreenElement) document.exitFullscreen();
          page.trigger("learn", name);
        },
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
    page.player.root.classList.toggle("presenting", Boolean(presenting));
    if (page.player.step !== data.start) page.player.host.onStep(page.player.step);
    if (
      !document.activeElement?.matches(
        "textarea, input[type=number], input[type=text]:not([role=combobox])",
      )
    ) {
      page.player.root.focus({ preventScroll: true });
    }
  }
  page.trigger = setTriggerValue;
}
