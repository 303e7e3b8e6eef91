//! A mapped matrix straight on an ATmega's ports, of which the tick writes each as a whole.

use core::arch::asm;
use core::fmt;
use core::marker::PhantomData;

use super::Port;
use super::cell::Masked;
use super::port::{check_chip, write_at};
use crate::config::Config;
use crate::custom::{CustomLayout, Lighting, Line, Map};
use crate::error::Error;
use crate::picture::planes::each_plane;
use crate::sealed::Sealed;
use crate::tuning::line;
use crate::wire::{Pace, SharedByte};

/// A tuple of one to six [`Port`]s, such as `(PortD, PortB, PortC)`. This trait is sealed.
pub trait Ports: Sealed {
    #[doc(hidden)]
    const ADDRESSES: &'static [u16];
}

macro_rules! port_tuples {
    ($(($($port:ident)+))+) => {$(
        impl<$($port: Port),+> Ports for ($($port,)+) {
            const ADDRESSES: &'static [u16] = &[$($port::ADDRESS),+];
        }
    )+};
}

port_tuples!((A) (A B) (A B C) (A B C D) (A B C D E) (A B C D E F));

const MOST_PORTS: usize = 6;
const MOST_ROWS: usize = 128;

/// The rows and columns of a [`custom::Panel`](crate::custom::Panel) on the ports `P`, either plain or
/// charlieplexed. It is several times quicker than single pins.
///
/// Outputs 0 to 7 of the map are the bits of the first port, 8 to 15 those of the second, and so on. With
/// `(PortD, PortB, PortC)` on an Uno, D0 to D13 so keep their numbers, and A0 to A5 are 16 to 21. The map
/// names the rows in [`ROW_OUTPUTS`](Map::ROW_OUTPUTS). Pins that it does not name stay yours.
pub struct MatrixPorts<C, P>(PhantomData<fn() -> (C, P)>);

/// A line's first bytes, and zeroes after its end. The compiler would take a second pointer for this,
/// which each interrupt would have to save.
#[inline(always)]
fn load(bytes: &[SharedByte]) -> [u8; MOST_PORTS] {
    let (mut loaded, mut next) = ([0; MOST_PORTS], bytes.as_ptr());
    each_plane(
        bytes.len().min(MOST_PORTS) as u8,
        #[inline(always)]
        |index| {
            // SAFETY: an atomic load of the next byte, which lies in the slice.
            unsafe {
                asm!("ld {}, Z+", out(reg) loaded[usize::from(index)], inout("Z") next, options(nostack, preserves_flags, readonly));
            }
        },
    );
    loaded
}

/// The pins of one port that belong to the matrix.
#[derive(Clone, Copy)]
struct Share {
    /// The address of `PINx`, which `DDRx` and `PORTx` follow.
    address: u16,
    rows: u8,
    columns: u8,
}

impl Share {
    #[inline(always)]
    fn all(self) -> u8 {
        self.rows | self.columns
    }
}

impl<C: Config<Layout: CustomLayout<Map = M>>, M: Map, P: Ports> MatrixPorts<C, P> {
    const FLOATS: bool = C::Layout::IS_CHARLIEPLEXED;

    const SHARES: [Share; MOST_PORTS] = {
        check_chip::<P>();
        assert!(!M::ROW_OUTPUTS.is_empty(), "the map must name each row's pin in ROW_OUTPUTS");
        assert!(C::Layout::OUTPUTS <= 8 * P::ADDRESSES.len(), "the map goes beyond the last port");
        assert!(C::Layout::ROWS as usize <= MOST_ROWS, "`MatrixPorts` takes 128 rows at most");
        assert!(
            !Self::FLOATS || M::ROW_POLARITY.off() != M::COLUMN_POLARITY.off(),
            "the map has a row and a column on one pin, which needs opposite polarities"
        );
        let (mut shares, mut port) = ([Share { address: 0, rows: 0, columns: 0 }; MOST_PORTS], 0);
        while port < P::ADDRESSES.len() {
            let (address, mut earlier) = (P::ADDRESSES[port], 0);
            while earlier < port {
                assert!(P::ADDRESSES[earlier] != address, "a port is named twice");
                earlier += 1;
            }
            shares[port] = Share { address, rows: 0, columns: C::Layout::USED[port] };
            port += 1;
        }
        let mut outputs = M::ROW_OUTPUTS;
        while let [output, others @ ..] = outputs {
            shares[*output as usize / 8].rows |= 1 << (*output % 8);
            outputs = others;
        }
        shares
    };

    /// Makes outputs of the map's pins, with all LEDs dark, or lets them float if they are charlieplexed.
    /// Main calls it.
    ///
    /// # Safety
    ///
    /// The chip has these pins (see [`Port`]), and nothing else uses them while the result lives. If they
    /// are charlieplexed, main changes the direction of these ports' other pins only one at a time.
    #[inline(always)]
    pub unsafe fn claim() -> Self {
        let (mut ports, _masked) = (Self(PhantomData), Masked::new());
        let _ = ports.reset();
        if !Self::FLOATS {
            ports.set_levels(|share| share.columns, |_| M::COLUMN_POLARITY.off());
            ports.set_directions(|_| 0xFF);
        }
        ports
    }

    /// Calls `write` for each port with its number, written out so that all of them are constants.
    #[inline(always)]
    fn each_port(mut write: impl FnMut(usize, Share)) {
        each_plane(
            P::ADDRESSES.len() as u8,
            #[inline(always)]
            |port| write(port.into(), Self::SHARES[usize::from(port)]),
        );
    }

    #[inline(always)]
    fn set_levels(&mut self, mask: impl Fn(Share) -> u8, bits: impl Fn(usize) -> u8) {
        Self::each_port(
            #[inline(always)]
            |port, share| {
                if mask(share) != 0 {
                    // SAFETY: it is a port's address, and every mask is within the pins that were claimed.
                    unsafe { write_at(share.address, mask(share), bits(port)) };
                }
            },
        );
    }

    /// Makes outputs of the matrix's pins that have a 1, and inputs of the others.
    #[inline(always)]
    fn set_directions(&mut self, bits: impl Fn(usize) -> u8) {
        Self::each_port(
            #[inline(always)]
            |port, share| {
                let (register, mask) = ((share.address + 1) as *mut u8, share.all());
                if mask != 0 {
                    // SAFETY: it is the port's `DDRx`, and only the pins that were claimed change.
                    unsafe {
                        register
                            .write_volatile(register.read_volatile() & !mask | bits(port) & mask)
                    };
                }
            },
        );
    }

    /// The address of a row's port, and its bit there. A row with no pin has no bit.
    ///
    /// `N` is the length of the table, which cannot follow from the map. Each entry takes RAM.
    #[inline(always)]
    fn row_pin<const N: usize>(row: u8) -> Option<(u16, u8)> {
        let pins: &[[u8; 2]; N] = &const {
            let (mut pins, mut row) = ([[P::ADDRESSES[0] as u8, 0]; N], 0);
            while row < N && row < M::ROW_OUTPUTS.len() {
                let output = M::ROW_OUTPUTS[row];
                pins[row] = [Self::SHARES[output as usize / 8].address as u8, 1 << (output % 8)];
                row += 1;
            }
            pins
        };
        let &[low, bit] = line(pins, usize::from(row) % N, 1)?.first()?;
        // The ports H to L lie from 0x100 on, and the others from 0x20 on.
        let has_far_ports = const {
            let [a, b, c, d, e, f] = Self::SHARES;
            a.address | b.address | c.address | d.address | e.address | f.address >= 0x100
        };
        Some((u16::from_le_bytes([low, u8::from(has_far_ports && low < 0x20)]), bit))
    }
}

impl<C: Config<Layout: CustomLayout<Map = M>>, M: Map, P: Ports> Lighting<C> for MatrixPorts<C, P> {
    const LOAD_CYCLES: u32 = 0;
    const GAP_CYCLES: u32 = 24 + P::ADDRESSES.len() as u32 * if Self::FLOATS { 14 } else { 10 };
    const SELECT_CYCLES: Option<u32> =
        Some(if Self::FLOATS { 3 * P::ADDRESSES.len() as u32 } else { 0 });

    #[inline(always)]
    fn reset(&mut self) -> Result<(), Error> {
        // Main may call this, and an interrupt must not change a direction in between.
        let _masked = Self::FLOATS.then(Masked::new);
        self.dark(0)?;
        if Self::FLOATS {
            self.set_levels(Share::all, |_| 0);
        }
        Ok(())
    }

    /// Between two rows, no pin that floats is pulled up.
    #[inline(always)]
    fn select(&mut self, _: u8, _: &mut impl Pace) -> Result<(), Error> {
        if Self::FLOATS {
            self.set_levels(Share::all, |_| 0);
        }
        Ok(())
    }

    #[inline(always)]
    fn set_columns(&mut self, line: Line, _: &mut impl Pace) -> Result<(), Error> {
        let lit = load(line.bytes);
        let off = M::COLUMN_POLARITY.off();
        if Self::FLOATS {
            // All levels come first. An anode that was an output while still low would light an LED.
            self.set_levels(Share::all, |port| lit[port] & !off);
            self.set_directions(|port| lit[port]);
        } else {
            self.set_levels(|share| share.columns, |port| lit[port] ^ off);
        }
        Ok(())
    }

    #[inline(always)]
    fn light(&mut self, row: u8) -> Result<(), Error> {
        let pin = match C::Layout::ROWS {
            ..=8 => Self::row_pin::<8>(row),
            9..=16 => Self::row_pin::<16>(row),
            _ => Self::row_pin::<MOST_ROWS>(row),
        };
        let Some((address, bit)) = pin else { return Ok(()) };
        let toggles = address as *mut u8;
        // SAFETY: these are a port's `PINx` and `DDRx`, and the bit is that of a pin that was claimed.
        unsafe {
            if !Self::FLOATS || M::ROW_POLARITY.is_high(true) {
                asm!("st Z, {}", in(reg) bit, in("Z") toggles, options(nostack, preserves_flags));
            }
            if Self::FLOATS {
                let directions = toggles.wrapping_add(1);
                directions.write_volatile(directions.read_volatile() | bit);
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn dark(&mut self, _: u8) -> Result<(), Error> {
        if Self::FLOATS {
            self.set_directions(|_| 0);
        } else {
            self.set_levels(|share| share.rows, |_| M::ROW_POLARITY.off());
        }
        Ok(())
    }
}

impl<C, P> fmt::Debug for MatrixPorts<C, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MatrixPorts").finish_non_exhaustive()
    }
}
