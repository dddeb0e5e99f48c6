//! Sites and their disks: select one to edit it, or drag a disk to another site.

use leptos::prelude::*;
use replicaflow::internal::{
    problems::retrieval::{Disk, Retrieval, Site},
    wording::{counted, shortened},
};
use web_sys::PointerEvent;

use super::{
    forms::{BUCKET, DISK, SITE},
    grid::Grid,
};
use crate::{
    browser,
    forms::Store,
    lab::{document::Document, session::Session},
    scene::{Key, Point, colour, point},
    selection::Selection,
    widgets::{keyed, section},
};

const MOST_SITES_SHOWN: usize = 12;
const MOST_DISKS_SHOWN: usize = 16;
const DRAG_SLACK: f64 = 5.0;

#[derive(Clone, Copy, PartialEq)]
struct Drag {
    disk: usize,
    grabbed_at: Point,
    offset: Point,
    /// The site under the pointer; one past the last stands for no site.
    over: Option<usize>,
}

#[derive(Clone, Copy)]
struct Panel {
    document: Document<Retrieval>,
    selection: Selection<Retrieval>,
    drag: RwSignal<Option<Drag>>,
}

pub fn view(session: Session<Retrieval>, selection: Selection<Retrieval>) -> AnyView {
    let document = session.document;
    let panel = Panel { document, selection, drag: RwSignal::new(None) };
    let hardware = move || document.look(|it| (it.sites.clone(), it.disks.clone()));
    let content = (
        keyed(hardware, move |(sites, disks)| panel.sites(&sites, &disks)),
        selection.inspector(
            "Each shows its time for one read. Click one to change it, or take it offline.",
        ),
        // A grid has its own way to add buckets.
        keyed(
            move || document.look(Grid::exists),
            move |has_grid| {
                selection.add_buttons(&[DISK, SITE, BUCKET][..if has_grid { 2 } else { 3 }])
            },
        ),
    );
    section("Disks", content)
}

impl Panel {
    fn sites(self, sites: &[Site], disks: &[Disk]) -> AnyView {
        let has_loose_disks = disks.iter().any(|disk| disk.site.is_none());
        let groups = sites.iter().map(Some).enumerate().take(MOST_SITES_SHOWN);
        let groups = groups.chain(has_loose_disks.then_some((sites.len(), None)));
        let group = |(index, site): (usize, Option<&Site>)| {
            let own = || {
                disks
                    .iter()
                    .enumerate()
                    .filter(|(_, disk)| disk.site.as_ref() == site.map(|it| &it.id))
            };
            let chips = own()
                .take(MOST_DISKS_SHOWN)
                .map(|(index, disk)| self.chip(index, disk))
                .collect_view();
            let more = own().count().checked_sub(MOST_DISKS_SHOWN).filter(|&more| more > 0);
            let title = site.map(|site| {
                view! {
                    <button class="quiet" aria-pressed=self.is_pressed((SITE, index)) on:click=move |_| self.toggle((SITE, index))>
                        <b>{shortened(&site.id, 18)}</b>{format!("{} ms away", site.delay_ms)}
                    </button>
                }
            });
            view! {
                <div
                    class="site"
                    class:target=move || self.drag.get().is_some_and(|drag| drag.over == Some(index))
                    role="group"
                    aria-label=site.map_or("No site".into(), |site| format!("Site {}", site.id))
                    data-site=index
                >
                    {title}
                    <div class="chips">{chips}</div>
                    {more.map(|more| view! { <p class="hint">{format!("and {} in the table", counted(more, "more disk"))}</p> })}
                </div>
            }
        };
        groups.map(group).collect_view().into_any()
    }

    fn chip(self, index: usize, disk: &Disk) -> AnyView {
        let (name, shade) =
            (shortened(&disk.id, 14), if disk.offline { "offline" } else { colour(index) });
        let detail = match (disk.offline, disk.load_ms.is_zero()) {
            (true, _) => "offline".into(),
            (false, true) => format!("{} ms", disk.access_ms),
            (false, false) => format!("{} ms, busy {}", disk.access_ms, disk.load_ms),
        };
        let lifted = move || {
            self.drag.get().filter(|drag| drag.disk == index && drag.offset.length() > DRAG_SLACK)
        };
        let pointer =
            |event: &PointerEvent| point(event.client_x().into(), event.client_y().into());
        let press = move |event: PointerEvent| {
            browser::closest(&event, "button").inspect(|button| browser::capture(&event, button));
            self.drag.set(Some(Drag {
                disk: index,
                grabbed_at: pointer(&event),
                offset: Point::default(),
                over: None,
            }));
        };
        let follow = move |event: PointerEvent| {
            if let Some(drag) = self.drag.get_untracked() {
                let offset = pointer(&event) - drag.grabbed_at;
                let over = site_under(&event).filter(|_| offset.length() > DRAG_SLACK);
                self.drag.set(Some(Drag { offset, over, ..drag }));
            }
        };
        let drop_here = move |_| {
            if let Some(Drag { over: Some(site), .. }) = self.drag.get_untracked() {
                self.document.edit(|it| {
                    it.disks[index].site = it.sites.get(site).map(|site| site.id.clone())
                });
            }
            self.drag.set(None);
        };
        view! {
            <button
                class=format!("disk {shade}")
                class:lifted=move || lifted().is_some()
                style=move || lifted().map(|it| format!("translate: {}px {}px", it.offset.x as i32, it.offset.y as i32))
                aria-label=format!("Disk {name}, {detail}")
                title=disk.id.clone()
                aria-pressed=self.is_pressed((DISK, index))
                on:click=move |_| self.toggle((DISK, index))
                on:pointerdown=press
                on:pointermove=follow
                on:pointerup=drop_here
                on:pointercancel=move |_| self.drag.set(None)
            >
                <b>{name.clone()}</b>" "{detail.clone()}
            </button>
        }
        .into_any()
    }

    fn is_pressed(self, item: Key) -> impl Fn() -> String {
        move || self.selection.contains(item).to_string()
    }

    fn toggle(self, item: Key) {
        self.selection.set(Some(item).filter(|&item| self.selection.only() != Some(item)));
    }
}

/// The dragged disk lets the pointer through, so this finds what is under it.
fn site_under(event: &PointerEvent) -> Option<usize> {
    let under = browser::element_at(event, event.client_x().into(), event.client_y().into())?;
    under.closest("[data-site]").ok()??.get_attribute("data-site")?.parse().ok()
}
