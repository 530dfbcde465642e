import { visible } from "../../src/core/text/quote.js";

/** Some text, and the class that colours it. */
export type Piece = [text: string, style?: string];

export function byId<Type extends HTMLElement>(id: string): Type {
  return document.getElementById(id) as Type;
}

/** What people type only ever becomes `textContent`, with its invisible characters as escapes. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  [text, style]: Piece = [""],
): HTMLElementTagNameMap[Tag] {
  return Object.assign(document.createElement(tag), {
    textContent: visible(text),
    className: style ?? "",
  });
}

export function button(pieces: Piece[], onPress: () => void, style?: string): HTMLButtonElement {
  const made = element("button", ["", style]);
  made.append(...pieces.map((piece) => element("span", piece)));
  made.addEventListener("click", onPress);
  return made;
}

/** Makes a group of buttons one stop for Tab, within which the arrow keys move. */
export function moveWithArrows(
  group: HTMLElement,
  onMove?: (target: HTMLButtonElement) => void,
): void {
  group.addEventListener("keydown", (event) => {
    const buttons = [...group.querySelectorAll("button")];
    const at = buttons.indexOf(event.target as HTMLButtonElement);
    const moves: Record<string, number> = {
      ArrowLeft: at - 1,
      ArrowUp: at - 1,
      ArrowRight: at + 1,
      ArrowDown: at + 1,
      Home: 0,
      End: -1,
    };
    const index = moves[event.key];
    const target = index === undefined ? undefined : buttons.at(index % buttons.length);
    if (!target) return;
    event.preventDefault();
    for (const other of buttons) other.tabIndex = other === target ? 0 : -1;
    target.focus();
    onMove?.(target);
  });
}
