//! All that differs between the two chips. The tests compare it with their peripheral access crates.

/// The chip that the PIO driver runs on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Processor {
    /// The Pico's chip, with two PIO blocks and twelve DMA channels.
    Rp2040,
    /// The Pico 2's chip, with three PIO blocks and sixteen DMA channels.
    Rp2350,
}

impl Processor {
    pub(super) const fn table(self) -> &'static Table {
        match self {
            Self::Rp2040 => &RP2040,
            Self::Rp2350 => &RP2350,
        }
    }
}

pub struct Table {
    pub blocks: u8,
    pub channels: u8,
    // Addresses.
    pub resets: usize,
    pub io_bank: usize,
    pub pads_bank: usize,
    // Offsets in the SIO, the DMA and a PIO block.
    pub gpio_out_set: usize,
    pub gpio_out_clear: usize,
    pub gpio_oe_set: usize,
    pub dma_abort: usize,
    pub interrupt_enable: usize,
    pub gpio_base: Option<usize>,
    // Bits of RESET.
    pub reset_gpio: u32,
    pub reset_pio0: u32,
    /// The bits of a pad that cut it off from its pin. The RP2350's pads start isolated.
    pub pad_cut_off: u32,
    // Bits of a DMA channel's CTRL, and the lowest of three of its fields.
    pub quiet: u32,
    pub busy: u32,
    pub ring_size: u32,
    pub chain_to: u32,
    pub paced_by: u32,
}

const RP2040: Table = Table {
    blocks: 2,
    channels: 12,
    resets: 0x4000_C000,
    io_bank: 0x4001_4000,
    pads_bank: 0x4001_C000,
    gpio_out_set: 0x14,
    gpio_out_clear: 0x18,
    gpio_oe_set: 0x24,
    dma_abort: 0x444,
    interrupt_enable: 0x12C,
    gpio_base: None,
    reset_gpio: 1 << 5 | 1 << 8,
    reset_pio0: 1 << 10,
    pad_cut_off: 1 << 7,
    quiet: 1 << 21,
    busy: 1 << 24,
    ring_size: 1 << 6,
    chain_to: 1 << 11,
    paced_by: 1 << 15,
};

const RP2350: Table = Table {
    blocks: 3,
    channels: 16,
    resets: 0x4002_0000,
    io_bank: 0x4002_8000,
    pads_bank: 0x4003_8000,
    gpio_out_set: 0x18,
    gpio_out_clear: 0x20,
    gpio_oe_set: 0x38,
    dma_abort: 0x464,
    interrupt_enable: 0x170,
    gpio_base: Some(0x168),
    reset_gpio: 1 << 6 | 1 << 9,
    reset_pio0: 1 << 11,
    pad_cut_off: 1 << 7 | 1 << 8,
    quiet: 1 << 23,
    busy: 1 << 26,
    ring_size: 1 << 8,
    chain_to: 1 << 13,
    paced_by: 1 << 17,
};
