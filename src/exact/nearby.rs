//! Which of many points may be near an edge.

use super::coarse_hull::{scaled, unit_scale};
use super::hull_tree::HullTree;
use super::point::{Bounds, Point};

/// A tree is built once so many points have been scanned for each point. It is then searched in place
/// of a scan of more than so many.
const SCAN: usize = 256;

pub(super) struct NearbyPoints<'a> {
    /// In the order of x.
    points: &'a [Point],
    scanned: usize,
    /// With the scale of its coordinates.
    tree: Option<(HullTree, f64)>,
}

impl NearbyPoints<'_> {
    pub(super) fn new(points: &[Point]) -> NearbyPoints<'_> {
        NearbyPoints { points, scanned: 0, tree: None }
    }

    /// The numbers of at least the points that are this near the edge along each axis, in their order.
    /// The edge runs from one of the points to a later one.
    pub(super) fn beside(
        &mut self,
        edge @ [from, to]: [&Point; 2],
        within: f64,
    ) -> impl Iterator<Item = usize> + use<> {
        let first = self.points.partition_point(|it| it.x.to_f64() < from.x.to_f64() - within);
        let end = self.points.partition_point(|it| it.x.to_f64() <= to.x.to_f64() + within);
        let (mut scan, mut found) = (first..end, Vec::new());
        if scan.len() > SCAN && self.scanned > SCAN * self.points.len() {
            found = self.search(edge, 2.0 * within);
            found.retain(|it| scan.contains(it));
            found.sort_unstable();
            scan = 0..0;
        }
        self.scanned += scan.len();
        scan.chain(found)
    }

    fn search(&mut self, edge: [&Point; 2], reach: f64) -> Vec<usize> {
        let (tree, scale) = self.tree.get_or_insert_with(|| {
            let scale = unit_scale(Bounds::of(self.points));
            (HullTree::new(self.points.iter().map(|it| [scaled(it, scale); 2])), scale)
        });
        let mut found = Vec::new();
        tree.search(edge.map(|it| scaled(it, *scale)), reach * *scale, |it, _| found.push(it));
        found
    }
}
