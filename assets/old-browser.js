/* Tells a browser that cannot run the page so. It is a classic script in old syntax, so that any browser runs it. */

/** Returns whether the browser can run the page. If it cannot, the page is replaced by a message. */
// eslint-disable-next-line no-unused-vars -- The inline script that starts the page calls it.
function checkBrowser() {
  var isSupported =
    "DecompressionStream" in window &&
    "toSpliced" in Array.prototype &&
    CSS.supports("color", "color-mix(in srgb, red, blue)") &&
    CSS.supports("selector(:has(a))");
  if (isSupported) return true;
  var message = document.createElement("p");
  message.className = "too-old";
  message.setAttribute("role", "alert");
  message.textContent =
    "This browser is too old for npcp. It needs Safari 16.4 (iOS 16.4), Chrome or Edge 111, " +
    "or Firefox 121, or a later version. Update this browser, or use another one.";
  document.body.textContent = "";
  document.body.appendChild(message);
  return false;
}
