//! A solver's own opinion of its run. It informs the user, and never decides what is proven.

use super::profile::Family;
use crate::solver::Status;

pub fn reported(family: Family, exit_code: Option<i32>, phase: Option<&str>, log: &str) -> Status {
    match family {
        Family::Csdp => match exit_code {
            Some(0) => Status::Solved,
            Some(1) => Status::NoFeasibleY,
            Some(2) => Status::NoFeasibleX,
            Some(3) => Status::AlmostSolved,
            Some(4) => Status::IterationLimit,
            _ => Status::Stalled,
        },
        Family::Sdpa => match phase {
            Some("pdOPT") => Status::Solved,
            Some("pdFEAS" | "pFEAS" | "dFEAS") => Status::AlmostSolved,
            Some("pINF_dFEAS" | "dUNBD") => Status::NoFeasibleX,
            Some("pFEAS_dINF" | "pUNBD") => Status::NoFeasibleY,
            _ => Status::Stalled,
        },
        // DSDP also prints "Converged" on infeasible problems.
        Family::Dsdp if log.contains("Dual Unbounded") => Status::NoFeasibleY,
        Family::Dsdp if log.contains("Dual Infeasible") => Status::NoFeasibleX,
        Family::Dsdp if log.contains("DSDP Converged") => Status::Solved,
        Family::Dsdp if log.contains("Maximum Number of Iterations") => Status::IterationLimit,
        Family::Dsdp => Status::Stalled,
    }
}
