import type { Receiver, Transport } from '../transport.js';

/** Two transports joined in memory. Delivery is asynchronous and in order, as on a wire. */
export function memoryTransports(): [Transport, Transport] {
  const [left, right] = [mailbox(), mailbox()];
  let isOpen = true;
  const end = (own: Mailbox, other: Mailbox): Transport => ({
    start: own.open,
    send(text) {
      if (isOpen) other.post((receiver) => receiver.message(text));
    },
    close() {
      if (!isOpen) return;
      isOpen = false;
      for (const box of [own, other]) box.post((receiver) => receiver.closed());
    },
  });
  return [end(left, right), end(right, left)];
}

interface Mailbox {
  open(receiver: Receiver): void;
  post(deliver: (receiver: Receiver) => void): void;
}

function mailbox(): Mailbox {
  let open: Mailbox['open'] = () => {};
  const opened = new Promise<Receiver>((resolve) => {
    open = resolve;
  });
  return { open, post: (deliver) => void opened.then(deliver) };
}
