// Helpers for building the page. Strings become text nodes, and are never parsed as HTML.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/**
 * The nodes as one, since a call cannot take very many arguments.
 * @param {Iterable<Node | string>} nodes
 */
export function fragment(nodes) {
  const all = document.createDocumentFragment();
  for (const node of nodes) all.append(node);
  return all;
}

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/**
 * Makes the buttons in `list` work as tabs, by mouse and by arrow keys, and chooses the first.
 * @param {HTMLElement} list
 * @param {(index: number) => void} onChoose
 */
export function tabs(list, onChoose) {
  const buttons = [...list.querySelectorAll("button")];
  /** @param {number} chosen */
  const choose = (chosen) => {
    buttons.forEach((button, index) => {
      button.ariaSelected = String(index === chosen);
      button.tabIndex = index === chosen ? 0 : -1;
      const panel = button.getAttribute("aria-controls");
      if (panel) byId(panel).hidden = index !== chosen;
    });
    onChoose(chosen);
  };
  buttons.forEach((button, index) => {
    button.onclick = () => choose(index);
    button.onkeydown = (event) => {
      const target = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key];
      if (target === undefined || event.altKey) return;
      event.preventDefault();
      const next = (target + buttons.length) % buttons.length;
      buttons[next].focus();
      choose(next);
    };
  });
  choose(0);
}
