/* What the CGAL programs share: a quick reader, and a way to answer that costs no destructors.

   They read only what bench/peers/compare.py hands them, and answer with a line of JSON whose members mean what they
   mean in arcguard's answer. */
#ifndef PEER_HPP
#define PEER_HPP

#include <cerrno>
#include <charconv>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <exception>
#include <stdexcept>
#include <string>
#include <string_view>

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

namespace peer
{

/* The words of a file, which stays mapped until the process ends. */
class Words
{
  public:
    explicit Words(const char *path) : path(path)
    {
        const int file = open(path, O_RDONLY);
        struct stat status = {};
        if (file < 0 || fstat(file, &status) != 0)
            fail(std::strerror(errno));
        const auto size = static_cast<size_t>(status.st_size);
        void *bytes = size > 0 ? mmap(nullptr, size, PROT_READ, MAP_PRIVATE, file, 0) : nullptr;
        if (bytes == MAP_FAILED)
            fail(std::strerror(errno));
        close(file);
        rest = {static_cast<const char *>(bytes), size};
        advance();
    }

    bool at_end() const
    {
        return word.empty();
    }

    bool at_digit() const
    {
        return !at_end() && is_digit(word[0]);
    }

    bool take(std::string_view expected)
    {
        if (word != expected)
            return false;
        advance();
        return true;
    }

    void expect(std::string_view expected)
    {
        if (!take(expected))
            fail("expected " + std::string(expected));
    }

    /* An integer, a decimal or a fraction.  It is exact if Number is. */
    template <class Number> Number number()
    {
        const size_t slash = word.find('/');
        Number value = slash == std::string_view::npos
                           ? decimal<Number>(word)
                           : Number(decimal<Number>(word.substr(0, slash)) / decimal<Number>(word.substr(slash + 1)));
        advance();
        return value;
    }

    double nearest_double()
    {
        double value = 0;
        if (at_end() || std::from_chars(word.begin(), word.end(), value).ptr != word.end())
            fail("expected a number");
        advance();
        return value;
    }

    size_t count()
    {
        if (!at_digit())
            fail("expected a count");
        return static_cast<size_t>(number<double>());
    }

    template <class Kernel> typename Kernel::Point_2 point()
    {
        const auto x = number<typename Kernel::FT>();
        const auto y = number<typename Kernel::FT>();
        return {x, y};
    }

    [[noreturn]] void fail(const std::string &cause) const
    {
        throw std::runtime_error(path + ":" + std::to_string(line) + ": " + cause);
    }

  private:
    std::string path;
    std::string_view word, rest;
    size_t line = 1;

    static bool is_digit(char c)
    {
        return c >= '0' && c <= '9';
    }

    void advance()
    {
        size_t start = 0;
        for (; start < rest.size() && rest[start] <= ' '; start++)
            line += rest[start] == '\n' ? 1 : 0;
        size_t end = start;
        while (end < rest.size() && rest[end] > ' ')
            end++;
        word = rest.substr(start, end - start);
        rest.remove_prefix(end);
    }

    /* A double holds 15 digits, so a short number costs one conversion, and one division if it has a point. */
    template <class Number> Number decimal(std::string_view text) const
    {
        constexpr long long full = 1000000000000000;
        const long long sign = !text.empty() && text[0] == '-' ? -1 : 1;
        text.remove_prefix(sign < 0 ? 1 : 0);
        if (text.empty())
            fail("expected a number");
        const auto exactly = [](long long integer) { return Number(static_cast<double>(integer)); };
        long long scale = 0, shift = 1;
        const auto next_digits = [&] {
            long long digits = 0;
            for (shift = 1; shift < full && !text.empty(); text.remove_prefix(1)) {
                if (text[0] == '.' && scale == 0) {
                    scale = 1;
                    continue;
                }
                if (!is_digit(text[0]) || scale == full)
                    fail("expected a number with at most 15 decimals");
                digits = 10 * digits + (text[0] - '0');
                shift *= 10;
                scale *= 10;
            }
            return exactly(sign * digits);
        };
        Number value = next_digits();
        while (!text.empty()) {
            const Number digits = next_digits();
            value = value * exactly(shift) + digits;
        }
        return scale > 1 ? Number(value / exactly(scale)) : value;
    }
};

inline std::string member(const char *name, bool value)
{
    return '"' + std::string(name) + (value ? "\":true" : "\":false");
}

inline std::string member(const char *name, size_t value)
{
    return '"' + std::string(name) + "\":" + std::to_string(value);
}

/* Ends the process at once, so that the peer is not charged for taking its structures apart. */
[[noreturn]] inline void answer(const std::string &members)
{
    std::printf("{%s}\n", members.c_str());
    std::_Exit(std::fflush(stdout) == 0 ? EXIT_SUCCESS : 2);
}

/* `work` ends with answer(), or returns if the arguments make no sense. */
template <class Work> int run(const char *usage, Work work)
{
    try {
        work();
        std::fprintf(stderr, "usage: %s\n", usage);
    } catch (const std::exception &error) {
        std::fprintf(stderr, "%s\n", error.what());
    }
    return 2;
}

} // namespace peer

#endif
