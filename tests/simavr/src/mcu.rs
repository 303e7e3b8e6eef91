//! A safe face for simavr's processor core.

use std::ffi::{CString, c_void};
use std::ptr::NonNull;

use simavr_ffi as ffi;

use crate::firmware::{Chip, Image};

/// An instruction's use of a register that a model has taken over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    Read(u16),
    Write(u16, u8),
}

pub struct Mcu {
    avr: NonNull<ffi::avr_t>,
    chip: Chip,
    /// simavr's callbacks keep this address.
    access: NonNull<Option<Access>>,
}

unsafe extern "C" fn on_read(avr: *mut ffi::avr_t, address: u16, access: *mut c_void) -> u8 {
    // SAFETY: simavr passes its live core, one of its registers, and the `Mcu`'s live `access`.
    unsafe {
        *access.cast() = Some(Access::Read(address));
        *(*avr).data.add(address.into())
    }
}

unsafe extern "C" fn on_write(_: *mut ffi::avr_t, address: u16, value: u8, access: *mut c_void) {
    // SAFETY: simavr passes the `Mcu`'s live `access`.
    unsafe { *access.cast() = Some(Access::Write(address, value)) };
}

/// simavr's own would wait in real time.
extern "C" fn on_sleep(_: *mut ffi::avr_t, _: u64) {}

impl Mcu {
    pub fn new(chip: Chip, image: &Image) -> Self {
        let name = CString::new(chip.name).expect("a chip's name has no NUL");
        let mut flash = image.flash.clone();
        assert!(flash.len() <= chip.flash, "{} bytes do not fit the {}", flash.len(), chip.name);
        // SAFETY: the core is checked for null and initialised before use, and the code fits.
        let avr = unsafe {
            let avr = NonNull::new(ffi::avr_make_mcu_by_name(name.as_ptr())).expect("a known chip");
            ffi::avr_init(avr.as_ptr());
            (*avr.as_ptr()).frequency = crate::CPU_HZ as u32;
            (*avr.as_ptr()).sleep = Some(on_sleep);
            ffi::avr_loadcode(avr.as_ptr(), flash.as_mut_ptr(), flash.len() as u32, 0);
            avr
        };
        Self { avr, chip, access: NonNull::from(Box::leak(Box::new(None))) }
    }

    fn core(&self) -> &ffi::avr_t {
        // SAFETY: the core lives as long as `self`, and only runs under `&mut self`.
        unsafe { self.avr.as_ref() }
    }

    fn core_mut(&mut self) -> &mut ffi::avr_t {
        // SAFETY: as in `core`.
        unsafe { self.avr.as_mut() }
    }

    /// Runs one instruction, and enters an interrupt if one is due.
    pub fn step(&mut self) -> Option<Access> {
        let depth = self.interrupt_depth();
        // SAFETY: the core is initialised.
        let state = unsafe { ffi::avr_run(self.avr.as_ptr()) };
        assert!(state != ffi::cpu_Crashed as i32, "the processor crashed at {:#x}", self.pc());
        // Asleep with interrupts masked it is done for good, but the LEDs still see time pass.
        if state == ffi::cpu_Done as i32 {
            self.core_mut().cycle += 1;
        }
        // simavr enters an interrupt in no time.
        if self.interrupt_depth() > depth {
            self.core_mut().cycle += self.chip.call_cycles;
        }
        // SAFETY: it lives as long as `self`, and no callback is running.
        unsafe { self.access.as_mut().take() }
    }

    pub fn cycle(&self) -> u64 {
        self.core().cycle
    }

    pub fn pc(&self) -> u32 {
        self.core().pc
    }

    pub fn stack_pointer(&self) -> u16 {
        u16::from_le_bytes([self.get(0x5D), self.get(0x5E)])
    }

    pub fn interrupt_depth(&self) -> u8 {
        self.core().interrupts.running_ptr
    }

    pub fn interrupts_are_enabled(&self) -> bool {
        self.core().sreg[7] != 0
    }

    /// A byte of the data space.
    pub fn get(&self, address: u16) -> u8 {
        assert!(address <= self.core().ramend);
        // SAFETY: the data space reaches to `ramend`.
        unsafe { *self.core().data.add(address.into()) }
    }

    pub fn set(&mut self, address: u16, value: u8) {
        assert!(address <= self.core().ramend);
        // SAFETY: the data space reaches to `ramend`.
        unsafe { *self.core().data.add(address.into()) = value };
    }

    /// Cuts a register off from simavr's own model. It then reads as what was last `set`.
    pub fn take_over(&mut self, address: u16) {
        let access = self.access.as_ptr().cast();
        let register = &mut self.core_mut().io[usize::from(address) - 0x20];
        register.r.c = Some(on_read);
        register.w.c = Some(on_write);
        (register.r.param, register.w.param) = (access, access);
    }

    /// Requests or withdraws the interrupt with this number.
    pub fn request_interrupt(&mut self, number: u8, requested: bool) {
        let table = &self.core().interrupts;
        // SAFETY: the table's first `vector_count` entries point to the core's own vectors.
        unsafe {
            let mut vectors = table.vector[..table.vector_count.into()].iter().copied();
            let vector = vectors.find(|&vector| (*vector).vector == number).expect("a vector");
            if requested {
                ffi::avr_raise_interrupt(self.avr.as_ptr(), vector);
            } else {
                ffi::avr_clear_interrupt(self.avr.as_ptr(), vector);
            }
        }
    }
}

impl Drop for Mcu {
    fn drop(&mut self) {
        // SAFETY: neither is used again, and `access` came from a `Box`.
        unsafe {
            ffi::avr_terminate(self.avr.as_ptr());
            drop(Box::from_raw(self.access.as_ptr()));
        }
    }
}
