//! The threads of one search.

use std::num::NonZero;
use std::sync::{Mutex, PoisonError};

use rayon_core::{ThreadPool, ThreadPoolBuilder};

use crate::Result;
use crate::error::invalid;

/// Where Slurm, PBS, Torque, Grid Engine and LSF say how many CPUs a job has on this node. A scheduler
/// need not enforce that, so the system may offer more.
const GRANTS: &str =
    "SLURM_CPUS_PER_TASK SLURM_CPUS_ON_NODE NCPUS PBS_NUM_PPN NSLOTS LSB_DJOB_NUMPROC";

/// The cores that affinity and control groups leave, or fewer if a scheduler granted fewer.
pub fn granted() -> usize {
    let cores = std::thread::available_parallelism().unwrap_or(NonZero::<usize>::MIN);
    cores.min(grant(|name| std::env::var(name).ok()).unwrap_or(cores)).get()
}

fn grant(variable: impl Fn(&str) -> Option<String>) -> Option<NonZero<usize>> {
    GRANTS.split(' ').find_map(|name| variable(name)?.parse().ok())
}

/// They end with the search: a global pool would leak its threads in every notebook cell.
pub struct Threads(Option<ThreadPool>);

impl Threads {
    pub fn start(count: usize) -> Result<Threads> {
        let pool = (count > 1).then(|| ThreadPoolBuilder::new().num_threads(count).build());
        pool.transpose()
            .map(Threads)
            .map_err(|cause| invalid!("cannot start {count} threads: {cause}"))
    }

    /// Does the work on one of them, where `side_by_side` finds the others.
    pub fn enter(&self, work: &mut (dyn FnMut() -> Result<()> + Send)) -> Result<()> {
        match &self.0 {
            Some(pool) => pool.install(work),
            None => work(),
        }
    }
}

/// Works on each item, with the threads that were entered. Earlier items are begun first.
pub fn side_by_side<T: Send>(items: &mut [T], work: impl Fn(&mut T) + Sync) {
    let (count, left) = (items.len(), Mutex::new(items.iter_mut()));
    repeat(count, &|| {
        let next = left.lock().unwrap_or_else(PoisonError::into_inner).next();
        next.into_iter().for_each(&work);
    });
}

fn repeat(count: usize, work: &(dyn Fn() + Sync)) {
    match rayon_core::current_thread_index() {
        Some(_) if count > 1 => {
            rayon_core::scope(|scope| (0..count).for_each(|_| scope.spawn(|_| work())))
        }
        _ => (0..count).for_each(|_| work()),
    }
}

#[test]
fn each_scheduler_grants_its_cpus() {
    let under = |set: &str, value: &str| grant(|name| (name == set).then(|| value.into()));
    for name in ["SLURM_CPUS_PER_TASK", "NCPUS", "PBS_NUM_PPN", "NSLOTS", "LSB_DJOB_NUMPROC"] {
        assert_eq!([under(name, "3"), under(name, "0")], [NonZero::new(3), None]);
    }
}
