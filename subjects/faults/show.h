#pragma once

#include <cstdlib>
#include <iostream>

inline void show(const char* call, double got, double right) {
    std::cout << call << " gives " << got << ", and not " << right << std::endl;
    if (got == right) std::exit(1);
}
