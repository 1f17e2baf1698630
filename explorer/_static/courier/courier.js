// Carries the player's requests to Python and the replies back, and keeps the page's address.
import { showDefinitions } from "../common/definitions.js";
import { addressKeeper } from "./address.js";

const SECRET = "minor-explorer-tab";

function save({ name, text }) {
  const href = URL.createObjectURL(new Blob([text], { type: "application/json" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

export default function ({ data, setStateValue }) {
  const page = (window.minorExplorer ??= {});
  showDefinitions();
  if (!page.send)
    window.addEventListener("mx-request", ({ detail }) => page.send("request", detail));
  page.send = setStateValue;
  page.keepAddress ??= addressKeeper();
  page.showAddress = () => {
    const step = page.token === data.token ? page.player.step : data.step;
    page.keepAddress({ ...data.address, step });
  };
  page.showAddress();
  if (page.secret !== data.secret) {
    page.secret = data.secret;
    try {
      const earlier = sessionStorage.getItem(SECRET);
      sessionStorage.setItem(SECRET, data.secret);
      if (earlier) setStateValue("earlier", earlier);
    } catch {
      // Without storage a reload still restores all that the address holds.
    }
  }
  if (data.parcel && data.parcel.made !== page.saved) {
    page.saved = data.parcel.made;
    save(data.parcel);
  }
  if (data.id) window.dispatchEvent(new CustomEvent("mx-reply", { detail: data }));
}
