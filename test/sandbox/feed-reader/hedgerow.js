// A whole client for Hedgerow's page protocol. Copy it into your own app.

/** Resolves with the result, or rejects with an error that has a `code`. */
export function ask(method, params = {}) {
  const id = crypto.randomUUID();
  return new Promise((resolve, reject) => {
    addEventListener('message', function hear({ source, data }) {
      if (source !== window || data?.id !== id || 'method' in data) return;
      removeEventListener('message', hear);
      if (data.error) reject(Object.assign(new Error(data.error.message), data.error));
      else resolve(data.result);
    });
    postMessage({ hedgerow: 1, id, method, params }, location.origin);
  });
}
