// Times a library's own call, apart from reading its input and writing its output.

#pragma once

#include <chrono>
#include <string>

// Makes the call, and gives what must follow its answer: a tab and the nanoseconds.
template <class Call> std::string timed(Call call) {
    const auto started = std::chrono::steady_clock::now();
    call();
    const std::chrono::nanoseconds spent = std::chrono::steady_clock::now() - started;
    return "\t" + std::to_string(spent.count());
}
