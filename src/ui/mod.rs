//! The page.
/// Mounts the app.
pub fn mount_page() {}
