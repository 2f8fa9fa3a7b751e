// Clipper2, with its tree of holes. It takes any shape with `--send points`.

#include <clipper2/clipper.h>

#include <cstdlib>
#include <iostream>
#include <map>
#include <sstream>
#include <string>

using namespace Clipper2Lib;

// All the rings of JSON lists, however deep.
Paths64 read(const std::string& text) {
    Paths64 paths(1);
    std::istringstream in(text);
    for (char sign; in >> sign;) {
        if (sign == '[' && in.peek() != '[') {
            Point64& point = paths.back().emplace_back();
            in >> point.x >> sign >> point.y >> sign;
        } else if (sign == ']' && !paths.back().empty()) {
            // The last point repeats the first.
            paths.back().pop_back();
            paths.emplace_back();
        }
    }
    paths.pop_back();
    return paths;
}

std::string json(const Path64& path) {
    std::string text;
    for (const Point64& point : path) {
        text += (text.empty() ? "[" : ",[") + std::to_string(point.x) + "," + std::to_string(point.y) + "]";
    }
    return "[" + text + "]";
}

// The children of the root or of a hole are shells, and theirs are holes.
void add_polygons(const PolyPath64& parent, std::string& text) {
    for (const auto& shell : parent) {
        text += (text.empty() ? "[" : ",[") + json(shell->Polygon());
        for (const auto& hole : *shell) text += "," + json(hole->Polygon());
        text += "]";
        for (const auto& hole : *shell) add_polygons(*hole, text);
    }
}

std::string json(const Paths64& paths) {
    std::string text;
    for (const Path64& path : paths) text += (text.empty() ? "" : ",") + json(path);
    return "[" + text + "]";
}

std::string triangulate([[maybe_unused]] const Paths64& paths) {
#ifdef CLIPPER_TRIANGULATION_H
    Paths64 triangles;
    const auto result = Triangulate(paths, triangles);
    if (result == TriangulateResult::success) return json(triangles);
    return result == TriangulateResult::paths_intersect ? "error paths_intersect" : "error Triangulate failed";
#else
    return "unimplemented";
#endif
}

int main() {
    const std::map<std::string, ClipType> operations = {
        {"fill", ClipType::Union},
        {"union", ClipType::Union},
        {"intersection", ClipType::Intersection},
        {"difference", ClipType::Difference},
        {"xor", ClipType::Xor},
    };
    const char* variable = std::getenv("CONTOURFUZZ_OP");
    const std::string question = variable ? variable : "";
    for (std::string line; std::getline(std::cin, line);) {
        const auto tab = line.find('\t');
        const std::string rest = tab == std::string::npos ? "" : line.substr(tab + 1);
        PolyTree64 tree;
        if (question == "clip") {
            Rect64 box;
            char sign;
            std::istringstream(rest) >> sign >> box.left >> sign >> box.top >> sign >> box.right >> sign >> box.bottom;
            std::cout << json(RectClip(box, read(line.substr(0, tab)))) << std::endl;
            continue;
        } else if (question == "triangulate") {
            std::cout << triangulate(read(line)) << std::endl;
            continue;
        } else if (question == "offset" || question == "buffer") {
            ClipperOffset offset;
            offset.AddPaths(read(line.substr(0, tab)), question == "offset" ? JoinType::Miter : JoinType::Round, EndType::Polygon);
            offset.Execute(std::stod(rest), tree);
        } else {
            Clipper64 clipper;
            clipper.AddSubject(read(line.substr(0, tab)));
            clipper.AddClip(read(rest));
            if (!clipper.Execute(operations.at(question), FillRule::NonZero, tree)) {
                std::cout << "error Execute failed" << std::endl;
                continue;
            }
        }
        std::string text;
        add_polygons(tree, text);
        std::cout << "[" << text << "]" << std::endl;
    }
}
