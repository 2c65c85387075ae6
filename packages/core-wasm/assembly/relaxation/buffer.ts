// Large arrays whose memory is managed by hand, so that the limit on memory holds for what the process really touches.

/** The largest block that the allocator can give. */
const MOST_BLOCK_BYTES = 1073741000.0;

export class Memory {
  /** No buffer may reach beyond this address. */
  static limit: f64 = 0;
  /** A buffer could not grow. Whatever was being built is incomplete. */
  static exhausted: bool = false;
}

export function setMemoryLimit(bytes: f64): void {
  Memory.limit = bytes;
}

export class Buffer {
  address: usize = 0;
  bytes: f64 = 0;

  /** Makes room for `bytes`, keeping the contents, with a share to spare. False, and no change, if the limit forbids it. */
  @inline
  reserve(bytes: f64, spare: f64 = 0.5): bool {
    return (
      bytes <= this.bytes ||
      this.grow(bytes * (1 + spare) + 64) ||
      this.grow(bytes * (1 + spare / 4) + 64) ||
      this.fail()
    );
  }

  release(): void {
    if (this.address !== 0) heap.free(this.address);
    this.address = 0;
    this.bytes = 0;
  }

  private grow(bytes: f64): bool {
    if (bytes > MOST_BLOCK_BYTES || bytes > Memory.limit) return false;
    // A new block costs only address space until it is written to.
    const address = heap.alloc(<usize>bytes);
    if (<f64>address + bytes > Memory.limit) {
      heap.free(address);
      return false;
    }
    if (this.address !== 0) memory.copy(address, this.address, <usize>this.bytes);
    this.release();
    this.address = address;
    this.bytes = floor(bytes);
    return true;
  }

  private fail(): bool {
    Memory.exhausted = true;
    return false;
  }
}
