/** Memory that lives as long as the kernel. */
export function zeroed<T>(bytes: usize): T {
  const block = heap.alloc(bytes);
  memory.fill(block, 0, bytes);
  return changetype<T>(block);
}
