//! Telling what a file is, and handing it to its lab, its preview or the marking.

use leptos::{prelude::*, task::spawn_local};
use replicaflow::internal::{
    error::{Error, Result},
    formats::{self, Content, Text},
    kind::Kind,
    problems::{AnyScenario, cluster::Cluster},
    wording::capitalised,
};
use web_sys::File;

use super::{LabEntry, Site, homework, import, parts, script, systems};
use crate::browser;

pub enum Arrival {
    Files(Vec<File>),
    Pasted(Text),
    /// From My scenarios.
    Stored(Text),
    /// From another lab.
    Scenario(Box<AnyScenario>),
    /// Nothing yet: someone in this lab asks how to bring their data.
    Wanted(&'static str),
}

pub fn take(site: Site, arrival: Arrival) {
    match arrival {
        Arrival::Files(files) => open_files(site, files),
        Arrival::Pasted(text) => open_together(site, vec![text]),
        Arrival::Stored(text) => open(site, text, None),
        Arrival::Scenario(it) => {
            open(site, Text::new("The scenario", formats::write_any(*it)), None)
        }
        Arrival::Wanted(Cluster::NAME) => systems::show(site),
        Arrival::Wanted(_) => import::show(site),
    }
}

fn open_files(site: Site, files: Vec<File>) {
    spawn_local(async move {
        if site.hand_ins.is_open() {
            return site.hand_ins.add_files(files).await;
        }
        let mut all = Vec::new();
        for file in files {
            let name = file.name();
            match async { script::texts_in(&name, &browser::read_bytes(&file).await?).await }.await
            {
                Ok(sheets)
                    if sheets.iter().all(|it| it.sheet.is_some())
                        && !systems::wants(site, &sheets) =>
                {
                    open_workbook(site, &sheets)
                }
                Ok(texts) => all.extend(texts),
                Err(error) => refuse(site, &name, error),
            }
        }
        open_together(site, all);
    });
}

/// Hand-ins are marked together, and a system's files make one cluster. Others are opened in turn.
fn open_together(site: Site, texts: Vec<Text>) {
    if site.hand_ins.is_open() || homework::are_hand_ins(&texts) {
        return site.hand_ins.add(texts);
    }
    match !texts.is_empty() && systems::wants(site, &texts) {
        true => systems::add(site, texts),
        false => texts.into_iter().for_each(|text| open(site, text, None)),
    }
}

fn open_workbook(site: Site, sheets: &[Text]) {
    let mut warnings: Vec<_> = sheets.iter().flat_map(|it| it.warnings.clone()).collect();
    // A sheet whose headings are not known can still be given its meanings in the preview.
    let tables =
        formats::sheets_with_tables(&sheets.iter().collect::<Vec<_>>(), None, &mut warnings)
            .or_else(|refusal| {
                let tables =
                    sheets.iter().filter_map(|sheet| match formats::recognise(sheet, None) {
                        Ok(Content::Tables(tables)) => Some(tables),
                        _ => None,
                    });
                Some(tables.flatten().collect::<Vec<_>>())
                    .filter(|it| !it.is_empty())
                    .ok_or(refusal)
            });
    import::add(site, tables, warnings);
}

/// Hands a file to its lab, or its tables to the preview. If it cannot be used, says why and leaves
/// everything as it is. `kind` settles what the file leaves open.
pub fn open(site: Site, file: Text, kind: Option<&str>) {
    let content = formats::recognise(&file, kind);
    let Text { name, mut text, mut warnings, .. } = file;
    match content {
        Ok(Content::Native) => {}
        Ok(Content::Read(opened)) => {
            text = formats::write_any(opened.scenario);
            warnings.extend(opened.warnings);
        }
        Ok(Content::Tables(tables)) => return import::add(site, Ok(tables), warnings),
        Ok(Content::Tie(readings)) => {
            return ask(site, Text { warnings, ..Text::new(&name, text) }, readings);
        }
        Err(error) if import::is_open(site) => return import::add(site, Err(error), warnings),
        Err(error) => {
            return site.notices.fail(format!(
                "{name} was not opened. {}",
                without_name(&error.to_string(), &name)
            ));
        }
    }
    site.dialog.close();
    spawn_local(async move {
        let warnings = warnings.iter().map(|it| without_name(it, &name).into()).collect();
        if let Err(error) = try_to_open(site, &name, text, warnings).await {
            refuse(site, &name, error);
        }
    });
}

fn without_name<'a>(message: &'a str, name: &str) -> &'a str {
    message.strip_prefix(name).map_or(message, |rest| rest.trim_start_matches([':', ',', ' ']))
}

fn ask(site: Site, file: Text, readings: [(&'static str, &'static str); 2]) {
    site.dialog.show("Which is it?", "", move || {
        let choice = |(kind, what): (&'static str, &str)| {
            let file = file.clone();
            view! { <button on:click=move |_| open(site, file.clone(), Some(kind))>{capitalised(what)}</button> }
        };
        view! {
            <p>{format!("{} has only numbers, and all of them fit two formats.", file.name)}</p>
            <div class="row">{readings.map(choice).collect_view()}</div>
        }
        .into_any()
    });
}

pub async fn try_to_open(
    site: Site,
    name: &str,
    text: String,
    warnings: Vec<String>,
) -> Result<()> {
    formats::check_size(text.len() as u64)?;
    let lab = LabEntry::named(&formats::kind_of(&text)?)?;
    let mut opened = (parts::lab(lab.kind).await?.read)(text).await?;
    opened.warnings.splice(..0, warnings);
    warn(site, name, &opened.warnings);
    site.opened.set(Some(opened.scenario));
    window().location().set_hash(&format!("/{}", lab.kind)).map_err(browser::error_from)
}

fn refuse(site: Site, name: &str, error: Error) {
    // A notice would be hidden behind it.
    site.dialog.close();
    site.notices.fail(format!("{name} was not opened. {error}"));
}

pub fn warn(site: Site, name: &str, warnings: &[String]) {
    match warnings {
        [] => site.notices.clear(),
        warnings => site.notices.warn(format!("In {name}, {}.", warnings.join("; "))),
    }
}
