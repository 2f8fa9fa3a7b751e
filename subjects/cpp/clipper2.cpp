// Clipper2, with its tree of holes. It takes any shape with `--send points`.

#include <clipper2/clipper.h>

#include <cstdlib>
#include <iostream>
#include <map>
#include <sstream>
#include <string>

#include "timed.h"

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
    auto result = TriangulateResult::success;
    const std::string time = timed([&] { result = Triangulate(paths, triangles); });
    if (result == TriangulateResult::success) return json(triangles) + time;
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
        const Paths64 first = read(line.substr(0, tab));
        PolyTree64 tree;
        std::string time;
        if (question == "clip") {
            Rect64 box;
            char sign;
            std::istringstream(rest) >> sign >> box.left >> sign >> box.top >> sign >> box.right >> sign >> box.bottom;
            std::cout << json(RectClip(box, first)) << std::endl;
            continue;
        } else if (question == "triangulate") {
            std::cout << triangulate(first) << std::endl;
            continue;
        } else if (question == "offset" || question == "buffer") {
            const double distance = std::stod(rest);
            time = timed([&] {
                ClipperOffset offset;
                offset.AddPaths(first, question == "offset" ? JoinType::Miter : JoinType::Round, EndType::Polygon);
                offset.Execute(distance, tree);
            });
        } else {
            const Paths64 second = read(rest);
            bool is_done = false;
            time = timed([&] {
                Clipper64 clipper;
                clipper.AddSubject(first);
                clipper.AddClip(second);
                is_done = clipper.Execute(operations.at(question), FillRule::NonZero, tree);
            });
            if (!is_done) {
                std::cout << "error Execute failed" << std::endl;
                continue;
            }
        }
        std::string text;
        add_polygons(tree, text);
        std::cout << "[" << text << "]" << time << std::endl;
    }
}
