//! `jumpnum schema`

use schemars::generate::SchemaSettings;
use schemars::schema_for;

use super::Outcome;
use super::console::Console;
use crate::base::Result;
use crate::certificate::CertificateFile;
use crate::model::{ModelFile, json};
use crate::report::ResultFile;
use crate::report::family::FamilyFile;
use crate::resolve::plane::{ClusterFile, GraphFile};
use crate::resolve::threefold::ScriptFile;

/// Print the JSON Schema of a file format
#[derive(clap::Args)]
#[command(after_help = "Example:\n  jumpnum schema model")]
pub struct Schema {
    /// The format
    #[arg(value_name = "FORMAT")]
    name: Name,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Name {
    Model,
    Blowups,
    Graph,
    Cluster,
    Certificate,
    /// The output of `jumps`, and a line of a sweep
    #[value(alias = "sweep")]
    Result,
    /// The output of `family`
    Family,
}

impl Schema {
    pub(super) fn run(&self, console: &Console) -> Result<Outcome> {
        let written = || SchemaSettings::default().for_serialize().into_generator();
        let schema = match self.name {
            Name::Model => schema_for!(ModelFile),
            Name::Blowups => schema_for!(ScriptFile),
            Name::Graph => schema_for!(GraphFile),
            Name::Cluster => schema_for!(ClusterFile),
            Name::Certificate => schema_for!(CertificateFile),
            Name::Result => written().into_root_schema_for::<ResultFile>(),
            Name::Family => written().into_root_schema_for::<FamilyFile>(),
        };
        console.print(&json::pretty(&schema)).map(|()| Outcome::Complete)
    }
}
