//! Compares every address and bit with the crates that are generated from Raspberry Pi's own files.

extern crate std;

use std::boxed::Box;

use super::*;
use crate::rp::Processor;

/// A block of registers in ordinary memory, and where it lies on the chip.
fn model<T>(on_chip: *const T) -> (&'static T, impl Fn(*mut u32) -> u32) {
    // SAFETY: such a block holds only cells of integers.
    let block: &T = Box::leak(Box::new(unsafe { core::mem::zeroed() }));
    let start = core::ptr::from_ref(block) as usize;
    (block, move |register: *mut u32| (register as usize - start + on_chip as usize) as u32)
}

/// The bits that a change sets.
macro_rules! bits {
    ($register:expr, |$writer:ident| $change:expr) => {{
        #[allow(unused_unsafe)]
        // SAFETY: it is ordinary memory.
        unsafe {
            $register.write_with_zero(|$writer| $change);
            $register.as_ptr().read()
        }
    }};
}

/// The two crates have the same names, and no trait in common.
macro_rules! compare {
    ($pac:ident, $table:ident, [$($block:ident)*]) => {
        let (resets, at) = model($pac::RESETS::ptr());
        assert_eq!($table.reset().address(), at(resets.reset().as_ptr()));
        assert_eq!($table.reset_done().address(), at(resets.reset_done().as_ptr()));
        assert_eq!(RESET_DMA, bits!(resets.reset(), |w| w.dma().set_bit()));
        let gpio = bits!(resets.reset(), |w| w.io_bank0().set_bit().pads_bank0().set_bit());
        assert_eq!($table.reset_gpio, gpio);
        assert_eq!($table.reset_pio0, bits!(resets.reset(), |w| w.pio0().set_bit()));
        assert_eq!($table.reset_pio0 << 1, bits!(resets.reset(), |w| w.pio1().set_bit()));

        let (sio, at) = model($pac::SIO::ptr());
        assert_eq!(GPIO_IN.address(), at(sio.gpio_in().as_ptr()));
        assert_eq!($table.set_gpios(true).address(), at(sio.gpio_out_set().as_ptr()));
        assert_eq!($table.set_gpios(false).address(), at(sio.gpio_out_clr().as_ptr()));
        assert_eq!($table.drive_gpios().address(), at(sio.gpio_oe_set().as_ptr()));

        let ((io, io_at), (pads, pad_at)) = (model($pac::IO_BANK0::ptr()), model($pac::PADS_BANK0::ptr()));
        for gpio in 0..30 {
            let control = io.gpio(gpio.into()).gpio_ctrl();
            assert_eq!($table.gpio_control(gpio).address(), io_at(control.as_ptr()));
            assert_eq!($table.pad(gpio).address(), pad_at(pads.gpio(gpio.into()).as_ptr()));
            assert_eq!(FUNCTION_SIO, bits!(control, |w| w.funcsel().sio()));
            assert_eq!(FUNCTION_PIO0, bits!(control, |w| w.funcsel().pio0()));
            assert_eq!(FUNCTION_PIO0 + 1, bits!(control, |w| w.funcsel().pio1()));
        }

        let (dma, at) = model($pac::DMA::ptr());
        assert_eq!($table.abort_channels().address(), at(dma.chan_abort().as_ptr()));
        assert_eq!(usize::from($table.channels), dma.ch_iter().count());
        for (ours, theirs) in (0..).map(channel).zip(dma.ch_iter()) {
            assert_eq!(ours.write_address.address(), at(theirs.ch_write_addr().as_ptr()));
            assert_eq!(ours.count.address(), at(theirs.ch_trans_count().as_ptr()));
            assert_eq!(ours.control.address(), at(theirs.ch_al1_ctrl().as_ptr()));
            assert_eq!(ours.read_address_and_start.address(), at(theirs.ch_al3_read_addr_trig().as_ptr()));
        }
        let control = dma.ch(0).ch_al1_ctrl();
        assert_eq!($table.quiet, bits!(control, |w| w.irq_quiet().set_bit()));
        assert_eq!($table.ring_size, bits!(control, |w| w.ring_size().bits(1)));
        assert_eq!($table.chain_to, bits!(control, |w| w.chain_to().bits(1)));
        assert_eq!($table.paced_by * 9, bits!(control, |w| w.treq_sel().pio1_tx1()));
        assert_eq!(0b1_1011, bits!(control, |w| {
            w.en().set_bit().high_priority().set_bit().data_size().size_word().incr_read().set_bit()
        }));
        bits!(control, |w| w.bits($table.busy));
        assert!(control.read().busy().bit() && $table.busy.is_power_of_two());

        let blocks = [$($pac::$block::ptr()),*];
        assert_eq!(usize::from($table.blocks), blocks.len());
        for (ours, (pio, at)) in (0..).map(Block::new).zip(blocks.map(model)) {
            assert_eq!(ours.control().address(), at(pio.ctrl().as_ptr()));
            assert_eq!(ours.flags().address(), at(pio.irq().as_ptr()));
            assert_eq!(ours.instruction(31).address(), at(pio.instr_mem(31).as_ptr()));
            assert_eq!(ours.interrupt_enable($table).address(), at(pio.sm_irq(0).irq_inte().as_ptr()));
            assert_eq!(1 << 8, bits!(pio.sm_irq(0).irq_inte(), |w| w.sm0().set_bit()));
            for number in 0..2 {
                let (ours, theirs) = (ours.machine(number), pio.sm(number.into()));
                assert_eq!(ours.fifo.address(), at(pio.txf(number.into()).as_ptr()));
                assert_eq!(ours.divider.address(), at(theirs.sm_clkdiv().as_ptr()));
                assert_eq!(ours.exec_control.address(), at(theirs.sm_execctrl().as_ptr()));
                assert_eq!(ours.shift_control.address(), at(theirs.sm_shiftctrl().as_ptr()));
                assert_eq!(ours.execute.address(), at(theirs.sm_instr().as_ptr()));
                assert_eq!(ours.pin_control.address(), at(theirs.sm_pinctrl().as_ptr()));
            }
        }
    };
}

#[test]
fn the_rp2040() {
    let table = Processor::Rp2040.table();
    compare!(rp2040_pac, table, [PIO0 PIO1]);
    let pad = model(rp2040_pac::PADS_BANK0::ptr()).0.gpio(0);
    assert_eq!(table.pad_cut_off, bits!(pad, |w| w.od().set_bit()));
}

#[test]
fn the_rp2350() {
    use rp235x_pac as pac;
    let table = Processor::Rp2350.table();
    compare!(pac, table, [PIO0 PIO1 PIO2]);
    let pad = model(pac::PADS_BANK0::ptr()).0.gpio(0);
    assert_eq!(table.pad_cut_off, bits!(pad, |w| w.od().set_bit().iso().set_bit()));
    let (pio, at) = model(pac::PIO2::ptr());
    assert_eq!(Block::new(2).gpio_base(table).unwrap().address(), at(pio.gpiobase().as_ptr()));
    let reset = model(pac::RESETS::ptr()).0.reset();
    assert_eq!(table.reset_pio0 << 2, bits!(reset, |w| w.pio2().set_bit()));
    let function = model(pac::IO_BANK0::ptr()).0.gpio(0).gpio_ctrl();
    assert_eq!(FUNCTION_PIO0 + 2, bits!(function, |w| w.funcsel().pio2()));
    let control = model(pac::DMA::ptr()).0.ch(0).ch_al1_ctrl();
    assert_eq!(table.paced_by * 16, bits!(control, |w| w.treq_sel().pio2_tx0()));
}
