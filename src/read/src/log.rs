//! What reading has to say as it goes: faults, warnings, assumptions and progress.

use super::phrase::count;
use super::places::PlaceGuess;
use super::progress::Progress;
use super::question::Question;
use super::units::FlowUnit;

/// Why reading ended early.
pub enum Halt {
    /// The faults are in the log.
    Logged,
    Fault(String),
    /// The files are sound, but the network needs another.
    Lacks {
        what: &'static str,
        remedy: String,
    },
}

impl From<String> for Halt {
    fn from(fault: String) -> Self {
        Halt::Fault(fault)
    }
}

pub struct Log<'a> {
    pub faults: Vec<String>,
    /// The faults tell of each too.
    pub questions: Vec<Question>,
    pub warnings: Vec<String>,
    pub assumptions: Vec<String>,
    pub places: Vec<PlaceGuess>,
    pub flow_unit: FlowUnit,
    pub progress: Progress<'a>,
}

impl<'a> Log<'a> {
    pub fn new(report: &'a mut dyn FnMut(f64)) -> Self {
        let progress = Progress::new(report);
        let (faults, questions, warnings, assumptions, places, flow_unit) = Default::default();
        Log { faults, questions, warnings, assumptions, places, flow_unit, progress }
    }

    pub fn warn(&mut self, warning: String) {
        self.warnings.push(warning);
    }

    pub fn assume(&mut self, assumption: String) {
        self.assumptions.push(assumption);
    }

    /// A fault that has answers. Reading goes on, to find the others.
    pub fn ask(&mut self, question: Question) {
        if !self.questions.contains(&question) {
            let fault = self.refuse(question);
            self.faults.push(fault);
        }
    }

    /// The answers to faults that are told already.
    pub fn offer(&mut self, question: Question) {
        self.questions.push(question);
    }

    /// Asks where reading ends at once: returns the fault to end with.
    pub fn refuse(&mut self, question: Question) -> String {
        let fault = question.to_string();
        self.questions.push(question);
        fault
    }

    pub fn absorb(&mut self, table: &str, faults: Faults) {
        self.faults.extend(faults.listed);
        if faults.more > 0 {
            self.faults.push(format!("{table}: {} of the same kind.", count(faults.more, "more fault")));
        }
    }

    pub fn halt_on_faults(&self) -> Result<(), Halt> {
        if self.faults.is_empty() { Ok(()) } else { Err(Halt::Logged) }
    }
}

/// The faults of one pass over one table. Only the first few are put into words.
#[derive(Default)]
pub struct Faults {
    listed: Vec<String>,
    more: usize,
}

impl Faults {
    const LISTED: usize = 8;

    pub fn add(&mut self, describe: impl FnOnce() -> String) {
        if self.listed.len() < Self::LISTED {
            self.listed.push(describe());
        } else {
            self.more += 1;
        }
    }
}
