//! Shares a value between main and an interrupt, by masking interrupts while it is in use.

use core::arch::asm;
use core::cell::{Cell, UnsafeCell};
use core::mem::MaybeUninit;

use crate::schedule::{Refresh, Ticked};

/// The interrupt flag in SREG.
const AVAILABLE: u8 = 0x80;

/// A `static` through which main hands a driver to its interrupt, and reaches it later.
///
/// It does the job of a `Mutex<RefCell<Option<T>>>` in fewer cycles, and cannot panic. Main and
/// interrupts may call all methods. For a driver on timer 1, [`Timer1`](super::Timer1) is shorter.
///
/// ```ignore
/// static PANEL: InterruptCell<Driver> = InterruptCell::new();
///
/// PANEL.put(driver);                               // main
/// PANEL.with(|panel| panel.tick());                // the interrupt
/// PANEL.with(|panel| panel.set_brightness(64));    // main, later
/// PANEL.stop_or_reset();                           // your panic handler
/// ```
pub struct InterruptCell<T> {
    /// `AVAILABLE` while there is a value that nobody has borrowed, else 0.
    state: Cell<u8>,
    is_full: Cell<bool>,
    value: UnsafeCell<MaybeUninit<T>>,
}

// SAFETY: the fields are touched only with interrupts masked, on a chip with one core, or (the
// value) by the one caller that has marked it as borrowed.
unsafe impl<T: Send> Sync for InterruptCell<T> {}

impl<T> InterruptCell<T> {
    /// An empty cell.
    pub const fn new() -> Self {
        Self {
            state: Cell::new(0),
            is_full: Cell::new(false),
            value: UnsafeCell::new(MaybeUninit::uninit()),
        }
    }

    /// Stores `value`. A cell that is not empty gives it back.
    #[inline(always)]
    pub fn put(&self, value: T) -> Option<T> {
        let _masked = Masked::new();
        if self.is_full.replace(true) {
            return Some(value);
        }
        // SAFETY: an empty cell has no borrower.
        unsafe { (*self.value.get()).write(value) };
        self.state.set(AVAILABLE);
        None
    }

    /// Takes the value out, if there is one and it is not in use.
    #[inline(always)]
    pub fn take(&self) -> Option<T> {
        let _masked = Masked::new();
        if self.state.get() != AVAILABLE {
            return None;
        }
        self.state.set(0);
        self.is_full.set(false);
        // SAFETY: a full cell is initialised and has no borrower, and it now counts as empty.
        Some(unsafe { (*self.value.get()).assume_init_read() })
    }

    /// Runs `action` on the value with interrupts masked, if there is one and it is not in use.
    #[inline(always)]
    pub fn with<R>(&self, action: impl FnOnce(&mut T) -> R) -> Option<R> {
        let _masked = Masked::new();
        self.if_masked(action)
    }

    /// Another name for [`with`](Self::with). It too must mask interrupts, because the ATmega4809,
    /// tinyAVR and Dx keep them enabled in a handler.
    #[doc(hidden)]
    #[inline]
    pub fn in_interrupt<R>(&self, action: impl FnOnce(&mut T) -> R) -> Option<R> {
        self.with(action)
    }

    /// A quicker `with`, which does nothing while interrupts are enabled.
    #[inline(always)]
    pub(super) fn if_masked<R>(&self, action: impl FnOnce(&mut T) -> R) -> Option<R> {
        let (status, state): (u8, u8);
        // SAFETY: it reads SREG, and a live byte in one access. The block is a compiler fence.
        unsafe {
            asm!("in {}, 0x3F", out(reg) status, options(nostack, preserves_flags));
            state = self.state.as_ptr().read_volatile();
        }
        // Only with the interrupt flag clear and the value available is the status the smaller.
        if status >= state {
            return None;
        }
        self.state.set(0);
        // SAFETY: an available value is initialised, and the mark keeps every other caller out.
        let result = action(unsafe { (*self.value.get()).assume_init_mut() });
        self.state.set(AVAILABLE);
        Some(result)
    }
}

impl<D: Ticked> InterruptCell<D> {
    /// Darkens the board and halts, with interrupts masked. Your panic handler calls it.
    ///
    /// A panic inside [`with`](Self::with) leaves the driver in use. Pins that hold no data are darkened all
    /// the same. With others, or if a pin fails, it has the watchdog reset the chip, whose pins all let go.
    pub fn stop_or_reset(&self) -> ! {
        let _masked = Masked::new();
        if !self.stop() {
            start_watchdog();
        }
        loop {
            core::hint::spin_loop();
        }
    }

    /// Darkens the board even if the driver is in use. Returns false if that may not have worked.
    #[inline(always)]
    pub(super) fn stop(&self) -> bool {
        let _masked = Masked::new();
        match self.if_masked(Refresh::stop) {
            Some(result) => result.is_ok(),
            None if self.is_full.get() => {
                // SAFETY: the cell has the driver, and interrupts are masked.
                unsafe { D::darken_from_outside() };
                D::DARKENS_FROM_OUTSIDE
            }
            None => true,
        }
    }
}

/// Makes the watchdog reset the chip in 16 ms. Interrupts are masked.
#[inline(always)]
fn start_watchdog() {
    // The ATmega4809, tinyAVR and Dx have another unit, and the ATmega8 has this one elsewhere.
    if cfg!(avr_other_registers) {
        // SAFETY: the reset vector begins the program afresh, whose `new` darkens the board.
        unsafe { asm!("clr r30", "clr r31", "ijmp", options(noreturn)) };
    }
    const WDCE: u8 = 1 << 4;
    const WDE: u8 = 1 << 3;
    // SAFETY: it writes only WDTCSR, twice within the four cycles that the data sheet allows.
    unsafe {
        asm!("sts 0x60, {}", "sts 0x60, {}", in(reg) WDCE | WDE, in(reg) WDE, options(nostack))
    };
}

impl<T> Default for InterruptCell<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> Drop for InterruptCell<T> {
    fn drop(&mut self) {
        drop(self.take());
    }
}

/// Interrupts are masked while this lives.
pub(crate) struct Masked {
    status: u8,
}

impl Masked {
    #[inline(always)]
    pub(crate) fn new() -> Self {
        let status: u8;
        // SAFETY: masking interrupts breaks nothing. The block is a compiler fence.
        unsafe { asm!("in {}, 0x3F", "cli", out(reg) status, options(nostack)) };
        Self { status }
    }
}

impl Drop for Masked {
    #[inline(always)]
    fn drop(&mut self) {
        // SAFETY: interrupts come back on only if they were on. The block is a compiler fence.
        unsafe { asm!("out 0x3F, {}", in(reg) self.status, options(nostack)) };
    }
}
