//! Every program against real objects: each must meet all constraints exactly, with its size as the objective.

mod covering;
mod packing;
mod point;
mod sets;
mod sizes;
mod stable_sets;
