# Fills the lines @COMMANDS@ and @OPTIONS@ of a manual page from a program's --help.
# Usage: awk -v program=./oledqc -f man.awk PAGE

function fail(why) {
	print "man.awk: " why >"/dev/stderr"
	exit 1
}

function roff(text) {
	gsub(/\\/, "\\e", text)
	gsub(/-/, "\\-", text)
	gsub(/'/, "\\(aq", text)
	return text ~ /^\./ ? "\\&" text : text
}

# Placeholders in italics, and what is typed as it stands in bold.
function form(text,    words, count, i, out) {
	count = split(text, words, " ")
	for (i = 1; i <= count; i++)
		out = out (i > 1 ? " " : "") "\\%\\f" (words[i] ~ /[A-Z|]/ ? "I" : "B") roff(words[i]) "\\fR"
	return out
}

# A value follows its option after one space, and a description after more.
function option(line,    description) {
	if (!match(line, /^  (-[a-z], )?--[a-z0-9-]+( [^ ]+)? +/))
		fail("cannot read this option: " line)
	description = substr(line, RLENGTH + 1)
	return ".TP\n" form(substr(line, 1, RLENGTH)) "\n" roff(description) ".\n"
}

function read_help(words, lines,    command, line, count) {
	command = program " " words " --help"
	while ((command | getline line) > 0)
		lines[++count] = line
	if (close(command) != 0 || lines[1] !~ /^Usage: /)
		fail("'" command "' failed")
	return count
}

function command_section(name,    lines, count, i, out, in_example) {
	count = read_help(name, lines)
	out = ".SS \"" roff(name) "\"\n" form(substr(lines[1], length("Usage: ") + 1)) "\n.PP\n"
	for (i = 2; i <= count; i++) {
		if (lines[i] ~ /^(Options|Example):$/)
			in_example = lines[i] == "Example:"
		else if (lines[i] ~ /^  -/)
			out = out option(lines[i])
		else if (in_example && sub(/^  /, "", lines[i]))
			out = out ".PP\nExample:\n\\fB" roff(lines[i]) "\\fR\n"
		else if (!in_example && lines[i] != "")
			out = out roff(lines[i]) "\n"
	}
	return out
}

BEGIN {
	total = read_help("", overview)
	for (n = 1; n <= total; n++) {
		if (overview[n] ~ /^[^ ]/)
			heading = overview[n]
		else if (overview[n] ~ /^  -/)
			filling["@OPTIONS@"] = filling["@OPTIONS@"] option(overview[n])
		else if (heading == "Commands:" && match(overview[n], /^  [a-z-]+( [a-z-]+)?/))
			filling["@COMMANDS@"] = filling["@COMMANDS@"] command_section(substr(overview[n], 3, RLENGTH - 2))
	}
	if (!("@COMMANDS@" in filling) || !("@OPTIONS@" in filling))
		fail("the help lists no commands or no options")
}

$0 in filling {
	printf "%s", filling[$0]
	next
}

{
	print
}
