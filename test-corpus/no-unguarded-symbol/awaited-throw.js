const timedOut = Symbol("timed out");

async function throwLogged(error) {
  console.error(error);
  throw error;
}

async function read(response, late) {
  const result = late ? timedOut : await response.text();
  if (result === timedOut) await throwLogged(new Error("too late"));
  return result;
}

export const parse = async (response, late) => JSON.parse(await read(response, late));
