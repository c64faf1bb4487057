#include "tools/cli/command.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdlib>

#include "tools/cli/stop.hpp"

namespace lpcert::cli {
namespace {

double parse_seconds(const std::string& text) {
  char* end = nullptr;
  const double value = std::strtod(text.c_str(), &end);
  if (text.empty() || *end != '\0' || !std::isfinite(value) || value < 0) {
    throw UsageError(fmt::format("expected a number of seconds, not '{}'", text));
  }
  return value;
}

Parameter::Store store_path(std::string& path) {
  return [&path](const std::string& value) {
    if (value.empty()) throw UsageError("the file name is empty");
    path = value;
  };
}

}  // namespace

Parameter& Arguments::custom(const char* names, const char* value_name, Parameter::Store store,
                             const char* help) {
  Parameter& parameter = parameters.emplace_back();
  parameter.names = names;
  parameter.value_name = value_name;
  parameter.help = help;
  parameter.store = std::move(store);
  parameter.required = parameter.positional();
  return parameter;
}

Parameter& Arguments::flag(const char* names, bool& target, const char* help) {
  const auto store = [&target](const std::string&) { target = true; };
  Parameter& parameter = custom(names, "", store, help);
  parameter.kind = Parameter::Kind::flag;
  return parameter;
}

Parameter& Arguments::text(const char* names, const char* value_name, std::string& target, const char* help) {
  const auto store = [&target](const std::string& value) { target = value; };
  return custom(names, value_name, store, help);
}

Parameter& Arguments::seconds(const char* names, std::optional<double>& target, const char* help) {
  const auto store = [&target](const std::string& value) { target = parse_seconds(value); };
  return custom(names, "SECONDS", store, help);
}

Parameter& Arguments::input_file(const char* names, std::string& path, const char* help) {
  Parameter& parameter = custom(names, "FILE", store_path(path), help);
  parameter.kind = Parameter::Kind::input_file;
  return parameter;
}

Parameter& Arguments::output_file(const char* names, std::string& path, const char* help) {
  Parameter& parameter = custom(names, "FILE", store_path(path), help);
  parameter.kind = Parameter::Kind::output_file;
  return parameter;
}

Parameter& Arguments::time_limit() {
  const auto store = [](const std::string& value) { set_time_limit(parse_seconds(value)); };
  return custom("--time-limit", "SECONDS", store, "Stop, undecided, after this much wall-clock time");
}

Parameter& Arguments::whole_number(const char* names, std::uint64_t least, std::uint64_t most,
                                   const std::function<void(std::uint64_t)>& store, const char* help) {
  const auto parse = [least, most, store](const std::string& text) {
    std::uint64_t value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || *end != '\0' || value < least || value > most) {
      throw UsageError(fmt::format("expected a whole number from {} to {}, not '{}'", least, most, text));
    }
    store(value);
  };
  return custom(names, "N", parse, help);
}

Parameter& Arguments::one_of(const char* names, const std::vector<std::string>& words,
                             const std::function<void(std::size_t)>& store, const char* help) {
  std::string listed;
  for (const std::string& word : words) listed.append(listed.empty() ? "" : "|").append(word);
  const auto parse = [words, listed, store](const std::string& text) {
    const auto found = std::find(words.begin(), words.end(), text);
    if (found == words.end()) throw UsageError(fmt::format("expected {}, not '{}'", listed, text));
    store(static_cast<std::size_t>(found - words.begin()));
  };
  Parameter& parameter = custom(names, listed.c_str(), parse, help);
  parameter.choices = words;
  return parameter;
}

}  // namespace lpcert::cli
