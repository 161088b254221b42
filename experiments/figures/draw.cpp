#include "experiments/figures/draw.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <sstream>
#include <system_error>
#include <utility>

#include "experiments/figures/gnuplot_script.hpp"
#include "experiments/figures/pgfplots.hpp"
#include "experiments/store/files.hpp"
#include "problems/text/strings.hpp"

namespace ppgtr::figures {
namespace {

/// There are hundreds of these files and each can be drawn again, so none waits for the disk.
void write_drawing_file(const std::filesystem::path& file, std::string_view content) {
  OpenFile(file, O_WRONLY | O_CREAT | O_TRUNC).write(content);
}

/// Gnuplot at work on one script, started without a shell and without the user's ~/.gnuplot.
class GnuplotProcess {
 public:
  GnuplotProcess(const GnuplotScript& script, const std::filesystem::path& folder)
      : log_(std::tmpfile(), &std::fclose) {
    std::string program = "gnuplot";
    std::string defaults = "--default-settings";
    std::string file = script.name + ".gp";
    std::array<char*, 4> arguments{program.data(), defaults.data(), file.data(), nullptr};
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addchdir_np(&actions, folder.c_str());
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    if (log_) posix_spawn_file_actions_adddup2(&actions, fileno(log_.get()), STDERR_FILENO);
    start_error_ =
        posix_spawnp(&id_, program.c_str(), &actions, nullptr, arguments.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
  }

  /// Waits for the end, and says what went wrong, if anything.
  std::string finish() {
    if (start_error_ == ENOENT) return "gnuplot is not installed (Debian: gnuplot-nox)";
    if (start_error_ != 0)
      return "gnuplot cannot start: " + std::generic_category().message(start_error_);
    int status = 0;
    while (waitpid(id_, &status, 0) < 0 && errno == EINTR) {
    }
    if (WIFEXITED(status) && WEXITSTATUS(status) == 0) return "";
    return "gnuplot failed: " + last_logged_line();
  }

 private:
  std::string last_logged_line() {
    std::string last = "it gave no reason";
    if (!log_ || std::fseek(log_.get(), 0, SEEK_SET) != 0) return last;
    std::array<char, 256> buffer{};
    while (std::fgets(buffer.data(), buffer.size(), log_.get()) != nullptr) {
      std::string line = buffer.data();
      std::erase(line, '\n');
      if (!text::trimmed(line).empty()) last = text::trimmed(line);
    }
    return last;
  }

  std::unique_ptr<std::FILE, int (*)(std::FILE*)> log_;
  pid_t id_ = 0;
  int start_error_ = 0;
};

/// Gnuplot does not notice a full disk, so the ends of its files are checked.
bool is_whole_drawing(const std::filesystem::path& file, std::string_view content) {
  const std::string_view end = file.extension() == ".svg"   ? "</svg>"
                               : file.extension() == ".pdf" ? "%%EOF"
                                                            : "IEND";
  return content.substr(content.size() - std::min<std::size_t>(content.size(), 16)).find(end) !=
         std::string_view::npos;
}

/// Drops the empty groups and the tooltips that name data blocks, which are half of a small file.
std::string tidied_svg(const std::string& svg) {
  std::string tidy;
  std::size_t last_group = std::string::npos;
  std::istringstream lines(svg);
  for (std::string line; std::getline(lines, line);) {
    if (line == "</g>" && last_group != std::string::npos) {
      tidy.resize(std::exchange(last_group, std::string::npos));
      continue;
    }
    last_group =
        line.starts_with("<g fill=") && line.ends_with("\">") ? tidy.size() : std::string::npos;
    if (line.starts_with("\t<g id=\"gnuplot_plot_") && line.ends_with("</title>")) line = "<g>";
    if (line != "<title>Gnuplot</title>") tidy.append(line).append("\n");
  }
  // Gnuplot escapes every ampersand but one that seems to start a character reference.
  text::replace_all(tidy, "&#x", "&amp;#x");
  // Where the one font that gnuplot names is missing, a browser would take a serif.
  text::replace_all(tidy, R"(font-family="DejaVu Sans")",
                    R"(font-family="DejaVu Sans,sans-serif")");
  return tidy;
}

/// Keeps the whole drawings of a script, deletes the others, and returns whether all were whole.
bool keep_whole_drawings(const GnuplotScript& script, const std::filesystem::path& folder) {
  bool all_whole = true;
  for (const std::string& name : script.outputs) {
    const std::filesystem::path file = folder / name;
    const std::string content = std::filesystem::exists(file) ? read_bytes(file) : "";
    if (!is_whole_drawing(file, content)) {
      std::filesystem::remove(file);
      all_whole = false;
    } else if (file.extension() == ".svg") {
      write_drawing_file(file, tidied_svg(content));
    }
  }
  return all_whole;
}

}  // namespace

std::string draw(const std::vector<Figure>& figures, const Album& album,
                 const std::filesystem::path& folder) {
  std::vector<GnuplotScript> scripts;
  const auto write_pgfplots = [&](const std::vector<Figure>& some) {
    std::filesystem::create_directories((folder / some.front().name).parent_path());
    for (const Figure& figure : some)
      write_drawing_file(folder / (figure.name + ".tex"), to_pgfplots(figure));
  };
  for (const Figure& figure : figures) {
    std::vector<Figure> parts = separate_panels(figure);
    parts.insert(parts.begin(), figure);
    write_pgfplots(parts);
    scripts.push_back(script_for_figures(figure.name, parts));
  }
  if (!album.pages.empty()) {
    write_pgfplots(album.pages);
    scripts.push_back(script_for_album(album.name, album.pages));
  }
  for (const GnuplotScript& script : scripts)
    write_drawing_file(folder / (script.name + ".gp"), script.text);

  std::vector<GnuplotProcess> processes;
  processes.reserve(scripts.size());
  for (const GnuplotScript& script : scripts) processes.emplace_back(script, folder);
  std::string trouble;
  for (GnuplotProcess& process : processes) {
    if (std::string reason = process.finish(); trouble.empty()) trouble = std::move(reason);
  }
  for (const GnuplotScript& script : scripts) {
    if (!keep_whole_drawings(script, folder) && trouble.empty()) {
      trouble = "gnuplot could not write all its files";
    }
  }
  if (trouble.empty()) return "";
  return fmt::format(
      "Drawings are missing, because {}. The pgfplots files and gnuplot scripts were written.",
      trouble);
}

}  // namespace ppgtr::figures
