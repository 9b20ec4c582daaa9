interface Form { name: string; city: string; age: number }
declare function useState<S>(initial: S | (() => S)): [S, (next: S | ((old: S) => S)) => void];
declare function remember<F extends Function>(callback: F, dependencies: unknown[]): F;

export function handedOut() {
  const [form, setForm] = useState({ name: "", age: 0 });
  return [
    (field: "name" | "age", text: string) => setForm({ ...form, [field]: text }), // expect
    (field: "name" | "age", text: string) => setForm((old) => ({ ...old, [field]: text })), // expect
  ];
}

export function calledHere(initial: Form, input: { name: string; value: string }) {
  const [form, setForm] = useState(initial);
  const texts = (field: keyof Form, text: string) => setForm({ ...form, [field]: text });
  texts("name", ""), texts("city", "");

  const all = (field: keyof Form, text: string) => setForm({ ...form, [field]: text }); // expect
  all("name", ""), all("age", "");

  const kept = remember((field: keyof Form) => (text: string) => setForm({ ...form, [field]: text }), []);
  remember(() => kept("city"), [kept]);

  setForm({ ...form, [input.name as keyof Form]: input.value });
}

export class Editor {
  form: Form = { name: "", city: "", age: 0 };
  edit(field: keyof Form, text: string) {
    this.form = { ...this.form, [field]: text };
  }
  rename() {
    this.edit("name", "");
  }
}

type Action = { type: "text"; field: "name" | "city"; to: string } | { type: "any"; field: keyof Form; to: string };
export function reduce(form: Form, action: Action): Form {
  if (action.type === "text") return { ...form, [action.field]: action.to };
  return { ...form, [action.field]: action.to }; // expect
}
