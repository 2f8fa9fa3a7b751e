for (const button of document.querySelectorAll("button.copy")) {
  const text = button.parentElement.nextElementSibling;
  button.hidden = false;
  button.addEventListener("click", async () => {
    try {
      await navigator.clipboard.writeText(text.textContent);
      button.textContent = "Copied";
    } catch {
      // A page that is served without TLS has only the older way.
      const fill = (event) => {
        event.clipboardData.setData("text/plain", text.textContent);
        event.preventDefault();
      };
      getSelection().selectAllChildren(text);
      document.addEventListener("copy", fill);
      button.textContent = document.execCommand("copy") ? "Copied" : "Press Ctrl+C";
      document.removeEventListener("copy", fill);
    }
    setTimeout(() => (button.textContent = "Copy"), 2000);
  });
}
