import { useState, type ReactNode } from 'react';

export function AddressForm({ onOpen }: { onOpen(address: string): void }): ReactNode {
  const [address, setAddress] = useState('');
  return (
    <form
      className="address"
      onSubmit={(event) => {
        event.preventDefault();
        onOpen(address.trim());
      }}
    >
      <input
        type="url"
        required
        aria-label="Address of a volume"
        placeholder="https://…/brain.ome.zarr"
        value={address}
        onChange={({ target }) => setAddress(target.value)}
      />
      <button>Go</button>
    </form>
  );
}
