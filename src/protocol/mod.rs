//! Ways to drive a board from outside. Nothing here touches a register.

pub mod chromaduino;
pub mod tpm2;
