// A command is a plain options struct, a function that declares its flags, and a function that runs it.
// The declarations are data: the parser, the manual page and the shell completion are all made from them.
#pragma once

#include <concepts>
#include <cstdint>
#include <functional>
#include <limits>
#include <list>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace lpcert::cli {

enum class ExitCode { proved = 0, rejected = 1, bad_input = 2, undecided = 3, fault = 4 };

/// A request that cannot be met. Like InputError and OutputError, it ends the program with exit code 2.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct Parameter {
  enum class Kind { flag, value, input_file, output_file };
  /// Receives each value given. It may throw UsageError, whose message then follows the parameter's name.
  using Store = std::function<void(const std::string&)>;

  Kind kind = Kind::value;
  std::string names;  // "-o,--output", or "MODEL" for a positional argument
  std::string value_name;
  std::string help;
  Store store;
  std::vector<std::string> choices;
  std::string group = "Options";  // its heading in the help
  bool required = false;          // positional arguments start out required
  bool repeatable = false;
  bool replaceable = false;  // an input file that may also be named as an output

  bool positional() const { return !names.starts_with('-'); }
};

/// The variables passed to these functions keep their values as defaults.
class Arguments {
 public:
  Parameter& flag(const char* names, bool& target, const char* help);
  Parameter& text(const char* names, const char* value_name, std::string& target, const char* help);
  Parameter& custom(const char* names, const char* value_name, Parameter::Store store, const char* help);
  /// A finite number, zero or more.
  Parameter& seconds(const char* names, std::optional<double>& target, const char* help);

  /// Before the command runs, files declared with these two are checked: each output can be written and is
  /// neither an input nor another output, and at most one input and one output are "-".
  Parameter& input_file(const char* names, std::string& path, const char* help);
  Parameter& output_file(const char* names, std::string& path, const char* help);

  template <std::integral Integer>
  Parameter& count(const char* names, Integer& target, std::uint64_t least, const char* help) {
    return whole_number(
        names, least, std::numeric_limits<Integer>::max(),
        [&target](std::uint64_t value) { target = static_cast<Integer>(value); }, help);
  }

  /// choice<Sense>("--sense", sense, {{"min", Sense::minimize}, ...}, help). `target` may be an optional.
  template <class Value, class Target>
  Parameter& choice(const char* names, Target& target, std::vector<std::pair<const char*, Value>> options,
                    const char* help) {
    std::vector<std::string> words;
    words.reserve(options.size());
    for (const auto& option : options) words.emplace_back(option.first);
    return one_of(
        names, words, [&target, options](std::size_t index) { target = options[index].second; }, help);
  }

  /// --time-limit, which starts the clock behind stop_requested().
  Parameter& time_limit();

  std::list<Parameter> parameters;
  /// Shown at the end of the help.
  std::string footer;

 private:
  Parameter& whole_number(const char* names, std::uint64_t least, std::uint64_t most,
                          const std::function<void(std::uint64_t)>& store, const char* help);
  Parameter& one_of(const char* names, const std::vector<std::string>& words,
                    const std::function<void(std::size_t)>& store, const char* help);
};

struct Command {
  using Action = std::function<ExitCode()>;

  const char* name;
  const char* summary;
  /// Declares the flags, and returns what to run once they are stored.
  std::function<Action(Arguments&)> prepare;
};

template <class Options>
Command make_command(const char* name, const char* summary, void (*declare)(Arguments&, Options&),
                     ExitCode (*run)(const Options&)) {
  return {name, summary, [declare, run](Arguments& arguments) -> Command::Action {
            auto options = std::make_shared<Options>();
            declare(arguments, *options);
            return [options, run] { return run(*options); };
          }};
}

}  // namespace lpcert::cli
