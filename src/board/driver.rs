/// Defines a board's driver. All five are built, ticked and released alike, but each is a struct
/// of its own, with its own documentation and methods.
macro_rules! driver {
    ($(#[$doc:meta])* $name:ident for $layout:path) => {
        $(#[$doc])*
        ///
        /// `P` is the board's `Pins`, `F` where the picture comes from and `D` the delay. With a
        /// [`Framebuffer`](crate::Framebuffer) of its own the driver is a `DrawTarget`. Dropping
        /// it darkens the board.
        pub struct $name<P, F, D>
        where
            P: $crate::schedule::Board<F::Config>,
            F: $crate::FrameSource,
            D: $crate::Pause,
        {
            /// Empty only while `release` takes the parts out of a type that has a `Drop`.
            engine: Option<$crate::schedule::Engine<P, F, D>>,
        }

        const _: () = {
            use $crate::schedule::{Board, Engine};
            use $crate::{Config, Error, FrameSource, Pause, Refresh};

            impl<P: Board<F::Config>, F: FrameSource, D: Pause> $name<P, F, D> {
                /// Darkens the board; the first ticks set it up and light it. Main calls it.
                ///
                /// A pin that fails here is reported by the first tick, so the pins are never lost.
                #[inline(always)]
                pub fn new(pins: P, frames: F, delay: D) -> Self
                where
                    <F::Config as Config>::Layout: $layout,
                {
                    Self { engine: Some(Engine::new(pins, frames, delay)) }
                }

                /// Darkens the board and gives back what [`new`](Self::new) took. Main calls it.
                ///
                /// To learn whether darkening worked, call [`stop`](Refresh::stop) first.
                pub fn release(mut self) -> (P, F, D) {
                    let _ = self.stop();
                    let Some(engine) = self.engine.take() else { unreachable!() };
                    (engine.pins, engine.frames, engine.wait.delay)
                }
            }

            impl<P: Board<F::Config>, F: FrameSource, D: Pause> $crate::sealed::Sealed for $name<P, F, D> {}

            impl<P: Board<F::Config>, F: FrameSource, D: Pause> Refresh for $name<P, F, D> {
                #[inline(always)]
                fn tick(&mut self) -> Result<u16, Error> {
                    match &mut self.engine {
                        Some(engine) => engine.tick(),
                        None => Ok(u16::MAX),
                    }
                }

                fn stop(&mut self) -> Result<(), Error> {
                    self.engine.as_mut().map_or(Ok(()), Engine::stop)
                }

                fn start(&mut self) {
                    if let Some(engine) = &mut self.engine {
                        engine.start();
                    }
                }

                fn set_brightness(&mut self, brightness: u8) {
                    if let Some(engine) = &mut self.engine {
                        engine.set_brightness(brightness);
                    }
                }
            }

            impl<P: Board<F::Config>, F: FrameSource, D: Pause> core::fmt::Debug for $name<P, F, D> {
                fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                    f.debug_struct(stringify!($name)).finish_non_exhaustive()
                }
            }

            impl<P: Board<F::Config>, F: FrameSource, D: Pause> Drop for $name<P, F, D> {
                fn drop(&mut self) {
                    let _ = self.stop();
                }
            }

            $crate::picture::draw_on_framebuffer!(
                [C: Config, P: Board<C>, D: Pause] $name<P, Framebuffer<C>, D>,
                core::convert::Infallible,
                |this| match &this.engine {
                    Some(engine) => Ok(&engine.frames),
                    None => unreachable!(),
                }
            );
        };
    };
}
pub(super) use driver;
