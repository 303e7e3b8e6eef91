//! Ways to drive a board from outside. Nothing here touches a register.

pub mod artnet;
pub mod chromaduino;
pub mod ddp;
pub mod network;
pub mod sacn;
pub mod tpm2;
