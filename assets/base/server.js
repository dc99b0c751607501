/* Questions to the server. `components/exchange.py` is the other end. */
const Server = (() => {
  const RETRY_AFTER_MS = [200, 1000, 3000];
  const UNREACHABLE =
    "The npcp server cannot be reached. Your analysis is unchanged: try again once it is back.";
  const TOO_LARGE = "The server, or a proxy before it, refuses a request this large. Try the file as a ZIP.";
  let tickets = 0;
  let queue = Promise.resolve();
  let waiting = null;

  function send() {
    waiting.ticket = ++tickets;
    Bus.setProps(`${waiting.name}-request`, { data: { ticket: waiting.ticket, body: waiting.body } });
  }

  function finish(body) {
    const { resolve } = waiting;
    waiting = null;
    byId("busy").textContent = "";
    resolve(body);
  }

  /** Resolves to the reply, which has an `error` if it is a refusal. Questions go one at a time. */
  function ask(name, body, doing) {
    const start = (resolve) => {
      waiting = { name, body, resolve, failures: 0 };
      byId("busy").textContent = doing;
      send();
    };
    return (queue = queue.then(() => new Promise(start)));
  }

  /** Dash calls this after every callback. The server keeps nothing, so a lost request can be sent again. */
  function settled(callback, { error }) {
    if (!error) return;
    if (callback.clientside_function) return console.error(error);
    if (callback.output !== `${waiting?.name}-reply.data`) return Message.error(UNREACHABLE);
    if (/\b413\b|too large/i.test(`${error.message} ${error.html}`)) return finish({ error: TOO_LARGE });
    const delay = RETRY_AFTER_MS[waiting.failures++];
    if (delay) setTimeout(send, delay);
    else finish({ error: UNREACHABLE });
  }

  Bus.expose("server", {
    replied(reply) {
      if (reply.ticket === waiting?.ticket) finish(reply.body);
    },
    refused: ({ error }) => Message.error(error),
  });

  return { ask, settled };
})();
