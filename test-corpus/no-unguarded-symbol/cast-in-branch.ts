export function listen(source: object, name: string | symbol, listener: () => void) {
  if (source instanceof EventTarget) (source as EventTarget).addEventListener(name as string, listener);
}

export function listenOnce(source: EventTarget, name: string | symbol, listener?: () => void) {
  if (listener) source.addEventListener(name as string, listener); // expect
}
