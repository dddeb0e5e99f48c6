//! The dialog's Export tab: pictures, the run as an animation, and results.

use js_sys::Promise;
use leptos::{prelude::*, task::spawn_local};
use replicaflow::internal::{
    error::{Error, Result},
    kind::narration::plain,
    wording::{capitalised, grouped},
};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::future_to_promise;
use web_sys::{AbortController, AbortSignal, Blob, Element};

use crate::{
    browser,
    site::{any_session::AnySession, script},
    widgets::{menu, section, when},
};

/// A longer run is sampled evenly.
const MOST_STEPS_ANIMATED: usize = 80;

#[derive(Clone, Copy)]
struct Export {
    session: AnySession,
    picture: Signal<String>,
    /// What is under way, or "".
    progress: RwSignal<String>,
    refusal: RwSignal<String>,
    running: StoredValue<Option<AbortController>, LocalStorage>,
}

pub fn view(session: AnySession) -> AnyView {
    let (labels, chosen) = (StoredValue::new(picture_labels()), RwSignal::new(0));
    let export = Export {
        session,
        picture: Signal::derive(move || {
            labels.read_value().get(chosen.get()).cloned().unwrap_or_default()
        }),
        progress: RwSignal::default(),
        refusal: RwSignal::default(),
        running: StoredValue::new_local(None),
    };
    on_cleanup(move || export.cancel());
    let button = move |label: &'static str, extension| {
        view! { <button on:click=move |_| export.start(extension)>{label}</button> }
    };
    let steps = match session.player.last_step() {
        last @ MOST_STEPS_ANIMATED.. => {
            format!("{MOST_STEPS_ANIMATED} of the run's {} steps, evenly spaced", grouped(last))
        }
        _ => "the whole run".into(),
    };
    let cancel =
        move || view! { <button on:click=move |_| export.cancel()>"Cancel"</button> }.into_any();
    view! {
        {section("Picture", view! {
            {menu("Picture", labels.get_value(), chosen.into(), move |index| chosen.set(index))}
            <div class="row">{button("SVG", "svg")}{button("PNG", "png")}{button("Animated GIF", "gif")}</div>
            <p class="hint">"SVG and PNG show this step. The GIF plays "{steps}", with the narration under it."</p>
        })}
        {section("Result", view! { <div class="row">{button("CSV", "csv")}{button("JSON", "json")}</div> })}
        <div class="row">
            // First, so that it does not move as the words change.
            {when(move || !export.progress.read().is_empty(), cancel)}
            <span role="status">{move || export.progress.get()}</span>
        </div>
        <p class="refusal" role="alert">{move || export.refusal.get()}</p>
    }
    .into_any()
}

/// The stage's pictures come first.
fn pictures() -> Vec<Element> {
    let all = |selector| {
        let found = document().query_selector_all(selector).ok();
        (0..).map_while(move |index| Some(found.as_ref()?.get(index)?.unchecked_into::<Element>()))
    };
    all(".stage .picture")
        .chain(all(".editor .picture"))
        .filter(|it| it.client_width() > 0)
        .collect()
}

fn picture_labels() -> Vec<String> {
    pictures().iter().filter_map(|picture| picture.get_attribute("aria-label")).collect()
}

fn drawing(label: &str) -> Option<Element> {
    let is_wanted = |it: &Element| it.get_attribute("aria-label").as_deref() == Some(label);
    pictures().into_iter().find(is_wanted)?.query_selector(".scene").ok()?
}

impl Export {
    fn cancel(self) {
        self.running.try_with_value(|running| running.iter().for_each(AbortController::abort));
        self.progress.try_set(String::new());
    }

    fn start(self, extension: &'static str) {
        self.cancel();
        let Ok(controller) = AbortController::new() else { return };
        let signal = controller.signal();
        self.running.set_value(Some(controller));
        self.progress.set("Making the file…".into());
        self.refusal.set(String::new());
        let name = match extension {
            "csv" | "json" => format!("{}-result.{extension}", self.session.kind),
            _ => format!("{}.{extension}", self.session.kind),
        };
        spawn_local(async move {
            let file = self.make(&name, extension, &signal).await;
            if !signal.aborted() {
                self.progress.set(String::new());
                if let Err(error) = file.and_then(|blob| browser::download(&name, &blob)) {
                    self.refusal.set(capitalised(&format!("{error}.")));
                }
            }
        });
    }

    async fn make(self, name: &str, extension: &str, signal: &AbortSignal) -> Result<Blob> {
        let (session, label) = (self.session, self.picture.get_untracked());
        let file = match extension {
            "csv" | "json" => {
                let method = if extension == "csv" { "report_csv" } else { "report" };
                let text: String = session
                    .site
                    .solver
                    .call(method, &session.job.get_untracked(), signal, drop)
                    .await?;
                return browser::blob(name, &text);
            }
            "gif" => self.animate(label, signal.clone()).await,
            format => {
                let drawing = drawing(&label).ok_or_else(|| Error::new("no picture is on show"))?;
                script::settled(script::picture_file(&drawing, format)).await
            }
        };
        Ok(file?.unchecked_into())
    }

    async fn animate(self, label: String, signal: AbortSignal) -> Result<JsValue> {
        let AnySession { player, explanation, .. } = self.session;
        let (before, last) = untrack(|| (player.step(), player.last_step()));
        let count = MOST_STEPS_ANIMATED.min(last + 1);
        let find = Closure::<dyn Fn() -> Option<Element>>::new(move || drawing(&label));
        let show = Closure::<dyn Fn(usize) -> Promise>::new(move |index: usize| {
            let signal = signal.clone();
            future_to_promise(async move {
                let still_wanted = || if signal.aborted() { Err(signal.reason()) } else { Ok(()) };
                still_wanted()?;
                self.progress.set(format!("Drawing step {} of {count}…", index + 1));
                player.seek((index as u64 * last as u64 / (count as u64 - 1).max(1)) as usize);
                // Long enough to draw, and too short for the change to finish.
                browser::pause(0).await;
                still_wanted().map(|()| plain(&explanation.read_untracked().narration).into())
            })
        });
        let file =
            script::settled(script::animation_file(find.as_ref(), count, show.as_ref())).await;
        if explanation.try_read_untracked().is_some() {
            player.seek(before);
        }
        file
    }
}
