//! The dialog's Export tab: pictures, the run as an animation, and results.

use leptos::prelude::*;
use replicaflow::internal::{
    error::{Error, Result},
    kind::narration::plain,
    wording::grouped,
};
use wasm_bindgen::prelude::*;
use web_sys::{AbortSignal, Blob};

use super::making::{Making, Series};
use crate::{
    browser,
    site::{any_session::AnySession, pictures, script},
    widgets::{menu, section},
};

/// A longer run is sampled evenly.
const MOST_STEPS_ANIMATED: usize = 80;

pub fn view(session: AnySession) -> AnyView {
    let (labels, chosen) = (StoredValue::new(pictures::on_show()), RwSignal::new(0));
    let making = Making::new();
    let start = move |extension: &'static str| {
        let picture = labels.read_value().get(chosen.get_untracked()).cloned().unwrap_or_default();
        let name = match extension {
            "csv" | "json" => format!("{}-result.{extension}", session.kind),
            _ => format!("{}.{extension}", session.kind),
        };
        making.start(name.clone(), async move |signal| match extension {
            "csv" | "json" => result(session, &name, &signal).await,
            "gif" => animation(session, making, picture, signal).await,
            format => {
                let drawing = pictures::drawing(&picture)
                    .ok_or_else(|| Error::new("no picture is on show"))?;
                Ok(script::settled(script::picture_file(&drawing, format)).await?.unchecked_into())
            }
        });
    };
    let button = move |label: &'static str, extension| {
        view! { <button on:click=move |_| start(extension)>{label}</button> }
    };
    let steps = match session.player.last_step() {
        last @ MOST_STEPS_ANIMATED.. => {
            format!("{MOST_STEPS_ANIMATED} of the run's {} steps, evenly spaced", grouped(last))
        }
        _ => "the whole run".into(),
    };
    view! {
        {section("Picture", view! {
            {menu("Picture", labels.get_value(), chosen.into(), move |index| chosen.set(index))}
            <div class="row">{button("SVG", "svg")}{button("PNG", "png")}{button("Animated GIF", "gif")}</div>
            <p class="hint">"SVG and PNG show this step. The GIF plays "{steps}", with the narration under it."</p>
        })}
        {section("Result", view! { <div class="row">{button("CSV", "csv")}{button("JSON", "json")}</div> })}
        {making.view()}
    }
    .into_any()
}

async fn result(session: AnySession, name: &str, signal: &AbortSignal) -> Result<Blob> {
    let method = if name.ends_with("csv") { "report_csv" } else { "report" };
    let text: String =
        session.site.solver.call(method, &session.job.get_untracked(), signal, drop).await?;
    browser::blob(name, &text)
}

async fn animation(
    session: AnySession,
    making: Making,
    picture: String,
    signal: AbortSignal,
) -> Result<Blob> {
    let AnySession { player, explanation, .. } = session;
    let last = untrack(|| player.last_step()) as u64;
    let gaps = (MOST_STEPS_ANIMATED as u64 - 1).min(last);
    let steps = (0..=gaps).map(|index| (index * last / gaps.max(1)) as usize).collect();
    let caption = move || plain(&explanation.read().narration).into();
    let series = Series { player, picture, steps, signal };
    Ok(making.run_through(series, caption, script::animation_file).await?.unchecked_into())
}
