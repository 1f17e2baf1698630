// Requests to the server. They go through the courier, so that no component is sent again.

const RETRY_AFTER = 5000;

/** A function that sends one message at a time, for as long as `wanted()` holds. */
export function connect(token, wanted) {
  let queue = Promise.resolve();
  const exchange = (message) =>
    new Promise((resolve) => {
      const id = `${Date.now()} ${Math.random()}`;
      const send = () => {
        if (!wanted()) return clearInterval(retry);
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
