// One request to the service. What it refuses, or does not answer, is thrown in words.
const refusal = (words, status) => Object.assign(new Error(words), { isRefusal: true, status });

export async function request(path, { method = "GET", data, headers = {}, waitMs = 600_000, signal } = {}) {
  let response, body;
  try {
    response = await fetch(`/api/v1/${path}`, {
      method,
      signal: signal ?? AbortSignal.timeout(waitMs),
      headers: data ? { "Content-Type": "application/json", ...headers } : headers,
      body: data && JSON.stringify(data),
    });
    body = await response.json();
  } catch {
    throw refusal("The service did not answer.", response?.status);
  }
  if (!response.ok) throw refusal(body.error, response.status);
  return body;
}

export const query = (path, values) => `${path}?${new URLSearchParams(values)}`;
