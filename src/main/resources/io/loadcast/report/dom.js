/** Makes an element. Children that are strings become text, never markup. */
function element(tag, attributes = {}, ...children) {
  const drawn = ["svg", "line", "rect", "circle"].includes(tag);
  const made = drawn
    ? document.createElementNS("http://www.w3.org/2000/svg", tag)
    : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    made.setAttribute(name, value);
  }
  made.append(...children);
  return made;
}
