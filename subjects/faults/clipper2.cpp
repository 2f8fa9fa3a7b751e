// Faults of Clipper2, shown without contourfuzz. It fails if one no longer shows.

#include <clipper2/clipper.h>

#include "show.h"

using namespace Clipper2Lib;

int main() {
    PolyTree64 cut, filled;
    BooleanOp(ClipType::Difference, FillRule::NonZero, {MakePath({0, 0, 1, 0, 1, 3, 0, 3})},
              {MakePath({0, 1, 1, 1, 1, 2, 0, 2})}, cut);
    show("Clipper2: the sign of a shell's area", Area(cut[1]->Polygon()), 1);

    BooleanOp(ClipType::Union, FillRule::NonZero, {MakePath({0, 0, 3, 0, 3, 5, 0, 5}),
              MakePath({1, 1, 1, 4, 2, 4, 2, 1}), MakePath({1, 2, 2, 2, 2, 3, 1, 3})}, {}, filled);
    show("Clipper2: the sign of a hole's area", Area(filled[0]->Child(1)->Polygon()), -1);

    // The box lies in a notch.
    const Paths64 notched = {MakePath({0, 0, 3, 0, 3, 8, 8, 8, 8, 0, 29, 1, 0, 14})};
    show("Clipper2: the area of RectClip", Area(RectClip(Rect64(3, 0, 8, 5), notched)), 0);
}
