import { Field, type Book, type Settings } from "./settings";

export const byEnum = (book: Book, field: Field, text: string): Book => ({ ...book, [field]: text }); // expect
export const cleared = (book: Book, field: keyof Book): Book => ({ ...book, [field]: false }); // expect
export const notALiteral = (old: Settings, key: "theme" | "font"): Settings => ({ ...old, [key]: "serif" }); // expect
export const byNumber = (old: Record<number, string>, id: number): Record<number, string> => ({ ...old, [id]: 0 }); // expect
export const nested = (shelf: { book: Book }, field: Field): { book: Book } => ({ book: { ...shelf.book, [field]: "" } }); // expect
export function reducer(state: Settings, action: { key: keyof Settings; text: string }): Settings {
  return { ...state, [action.key]: action.text }; // expect
}
export class Editor {
  constructor(private settings: Settings) {}
  enable(key: "wrap" | "zoom") { this.settings = { ...this.settings, [key]: true }; } // expect
  toggle(key: "wrap" | "lint") { this.settings = { ...this.settings, [key]: !this.settings[key] }; }
}

export const fitsBoth = (old: Settings, key: "theme" | "font"): Settings => ({ ...old, [key]: "dark" });
export const copied = (old: Book, from: Book, field: keyof Book): Book => ({ ...old, [field]: from[field] });
export const unset = (field: keyof Book): Partial<Book> => ({ [field]: undefined });
export const excluded = (old: Book, field: Exclude<keyof Book, "pages">): Book => ({ ...old, [field]: "" });
export const paired = (old: Book, field: keyof Book, text: string): Book => ({ ...old, [field]: field === "pages" ? Number(text) : text });
export const errors = (old: Record<keyof Book, string>, field: keyof Book): Record<keyof Book, string> => ({ ...old, [field]: "required" });
export const overridden = (old: Book, field: keyof Book) => ({ ...old, [field]: "" }) as Book;
export const anyState = <T>(old: T, key: keyof T, value: T[keyof T]): T => ({ ...old, [key]: value });
type Edit = { field: "title"; value: string } | { field: "pages"; value: number };
export const correlated = (old: Book, edit: Edit): Book => ({ ...old, [edit.field]: edit.value });
export function switched(old: Settings, key: keyof Settings, on: boolean): Settings {
  switch (key) {
    case "wrap":
    case "lint":
      return { ...old, [key]: on };
    default:
      return old;
  }
}
export function byEnumMember(book: Book, field: Field, text: string): Book {
  return field === Field.Pages ? book : { ...book, [field]: text };
}
export function onlyText(old: Book, field: keyof Book, text: string): Book {
  return typeof old[field] === "string" ? { ...old, [field]: text } : old;
}
