// Boost.Geometry, in doubles. It takes multipolygons with `--send wkt`.

#include <algorithm>
#include <boost/geometry.hpp>
#include <boost/geometry/geometries/point_xy.hpp>
#include <cstdlib>
#include <cxxabi.h>
#include <iostream>
#include <sstream>
#include <string>
#include <typeinfo>

#include "timed.h"

namespace bg = boost::geometry;
using Point = bg::model::d2::point_xy<double>;
using Polygons = bg::model::multi_polygon<bg::model::polygon<Point>>;

Polygons read(const std::string& text) {
    Polygons polygons;
    bg::read_wkt(text, polygons);
    return polygons;
}

std::string locate(const Polygons& polygons, std::istream& points) {
    std::string letters;
    double x, y;
    for (char sign; points >> sign >> sign >> x >> sign >> y >> sign;) {
        const Point point(x, y);
        letters += bg::within(point, polygons) ? 'i' : bg::covered_by(point, polygons) ? 'b' : 'e';
    }
    return letters;
}

void answer(const std::string& question, const std::string& operand, const std::string& rest) {
    const auto first = read(operand);
    const auto second = rest.rfind("MULTI", 0) == 0 ? read(rest) : Polygons();
    Polygons result;
    std::string time;
    if (question == "union") {
        time = timed([&] { bg::union_(first, second, result); });
    } else if (question == "intersection") {
        time = timed([&] { bg::intersection(first, second, result); });
    } else if (question == "difference") {
        time = timed([&] { bg::difference(first, second, result); });
    } else if (question == "xor") {
        time = timed([&] { bg::sym_difference(first, second, result); });
    } else if (question == "simple") {
        return void(std::cout << bg::is_valid(first));
    } else if (question == "area") {
        return void(std::cout << bg::area(first));
    } else if (question == "relate") {
        return void(std::cout << bg::relation(first, second).str());
    } else if (question == "distance") {
        return void(std::cout << bg::distance(first, second));
    } else if (question == "hull") {
        bg::convex_hull(first, result.emplace_back());
    } else if (question == "simplify") {
        bg::simplify(first, result, std::stod(rest));
    } else if (question == "buffer") {
        namespace style = bg::strategy::buffer;
        const style::distance_symmetric<double> distance(std::stod(rest));
        time = timed([&] {
            bg::buffer(first, result, distance, style::side_straight(), style::join_round(), style::end_round(),
                       style::point_circle());
        });
    } else if (question == "locate") {
        std::istringstream points(rest);
        return void(std::cout << locate(first, points));
    } else {
        throw std::invalid_argument("no answer to " + question);
    }
    std::cout << bg::wkt(result) << time;
}

// An exception knows its type and its message, but not where it was thrown.
std::string report(const std::exception& error) {
    char* type = abi::__cxa_demangle(typeid(error).name(), nullptr, nullptr, nullptr);
    std::string text = std::string(type ? type : "exception") + ": " + error.what();
    std::free(type);
    std::replace(text.begin(), text.end(), '\t', ' ');
    return "error " + text.substr(0, text.find_first_of("\r\n")).substr(0, 500);
}

int main() {
    const char* question = std::getenv("CONTOURFUZZ_OP");
    std::cout.precision(17);
    for (std::string line; std::getline(std::cin, line); std::cout << std::endl) {
        const auto tab = line.find('\t');
        try {
            answer(question ? question : "", line.substr(0, tab), tab == line.npos ? "" : line.substr(tab + 1));
        } catch (const std::exception& error) {
            std::cout << report(error);
        }
    }
}
