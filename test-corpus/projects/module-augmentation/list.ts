// What is added to `Array` has no bearing on the type of an item.
interface Shelved { shelf(): void }
declare global {
  interface Array<T> extends Shelved {}
}

interface Book { title?: string }
export const add = (books: Book[], field: "title" | "author") => books.push({ [field]: "" }); // expect
