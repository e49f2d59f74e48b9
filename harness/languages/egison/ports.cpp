#include "harness/languages/egison/ports.hpp"

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <iostream>

#include "syntax/limits.hpp"
#include "syntax/unicode.hpp"

namespace matchsmith::egison {
namespace {

// Up to `end`, which is dropped, or to the end of the stream.
std::string read_until(std::istream& in, int end) {
  std::string text;
  for (int c = in.get(); c != EOF && c != end; c = in.get()) {
    if (text.size() == max_source_bytes) throw LimitReached("the input is too long");
    text += static_cast<char>(c);
  }
  return repair_utf8(text);
}

std::string read_character(std::istream& in) {
  std::string bytes(1, static_cast<char>(in.get()));
  while (!decode_utf8(bytes) && bytes.size() < 4 && (in.peek() & 0xC0) == 0x80)
    bytes += static_cast<char>(in.get());
  return repair_utf8(bytes);
}

}  // namespace

std::string Ports::open(const std::string& path, std::ios::openmode mode) {
  std::error_code error;
  if (std::filesystem::is_directory(path, error)) throw RuntimeError(path + " is a folder");
  std::fstream stream(path, mode | std::ios::binary);
  if (!stream) throw RuntimeError("cannot open " + path + ": " + std::strerror(errno));
  return files_.emplace(std::to_string(++opened_), std::move(stream)).first->first;
}

std::fstream& Ports::file(const std::string& port) {
  const auto found = files_.find(port);
  if (found == files_.end()) throw RuntimeError("this port is not open for that");
  return found->second;
}

Strings Ports::serve(const Strings& request) {
  if (request.size() < 2) throw RuntimeError("this is no operation on a port");
  const std::string& operation = request[0];
  const std::string& subject = request[1];
  if (operation == "open") return {open(subject, std::ios::in)};
  if (operation == "create") return {open(subject, std::ios::out)};
  if (operation == "close") return files_.erase(subject), Strings();
  if (operation == "contents") {
    auto opened = files_.extract(open(subject, std::ios::in));
    return {read_until(opened.mapped(), EOF)};
  }
  if (operation == "write") {
    if (!(file(subject) << request.back() << std::flush))
      throw RuntimeError("cannot write to this port");
    return {};
  }
  std::istream& in = subject == "0" ? std::cin : file(subject);
  if (operation == "peek") return in.peek() == EOF ? Strings() : Strings{""};
  if (in.peek() == EOF) throw RuntimeError("the input has ended");
  return {operation == "line" ? read_until(in, '\n') : read_character(in)};
}

FileService Recording::recorder(Ports& ports) {
  return [this, &ports](const Strings& request) {
    return exchanges_.emplace_back(request, ports.serve(request)).second;
  };
}

// A request that failed ended the first run, and was not recorded.
FileService Recording::player() {
  return [this](const Strings& request) {
    if (played_ == exchanges_.size() || exchanges_[played_].first != request)
      throw RuntimeError("the reference got no answer to this operation on a port");
    return exchanges_[played_++].second;
  };
}

}  // namespace matchsmith::egison
