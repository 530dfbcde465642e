// The syntax of header-config files. Try it with:
//
//   peggy header-config.peggy --test-file config.md
//
// Every start rule accepts every text. A mistake is a node like any other, which the semantic pass
// reports. `start` and `end` are offsets, from a node's first to after its last non-blank character.

// ----- 1. Configuration -----

Document
  = children:(Blank @Block)* Blank { return { type: "document", children }; }

// The same nodes with no tree: each goes to `options.onNode` as it is read.
Nodes
  = (Blank node:Block { options.onNode(node); })* Blank {}

// The first rule that fits decides.
Block
  = Comment
  / Fence
  / AtxHeader
  / Divider
  / Entry
  / FencedEntry
  / SetextHeader

// What makes a line something other than an entry or a setext title.
Markup
  = "<!--" / FenceOpening / "#" / Underline

// ----- 2. Entries -----

Entry
  = !Markup key:$Word _ valueStart:Here value:Value LineEnd !(_ Underline)
    {
      const start = offset();
      const end = value ? valueStart + value.length : start + key.length;
      return { type: "entry", key, value, fence: null, start, end };
    }

Value
  = line:$Character+
    {
      // Most lines end in visible ASCII, and seeing that takes less time than trimming.
      const last = line.charCodeAt(line.length - 1);
      return last > 32 && last < 128 ? line : line.trimEnd();
    }
  / !(Blank FenceOpening) @""

FencedEntry
  = key:$Word (_ Newline)+ fence:IndentedFence
    { return { type: "entry", key, value: fence.value, fence, start: offset(), end: fence.end }; }

// ----- 3. Fences -----

// On its own, a fence is the value of no key.
Fence
  = &FenceOpening @IndentedFence

// One that is never closed runs to the end of the text.
IndentedFence
  = indent:Indent start:Here marker:FenceOpening infoEnd:Here LineEnd
    lines:(
      !(run:FenceClosing &{ return run.startsWith(marker); })
      Space|..indent| @Line
    )*
    end:(_ FenceRun @Here)?
    {
      return {
        type: "fence", marker, value: lines.join("\n"), closed: end !== null,
        info: input.slice(start + marker.length, infoEnd).trim(),
        start, end: end ?? input.trimEnd().length,
      };
    }

FenceOpening
  = @$"`"|3..| [^`\r\n]* &LineEnd
  / @$"~"|3..| Character*

FenceClosing
  = _ @$FenceRun _ LineEnd

FenceRun
  = "`"+ / "~"+

// ----- 4. Comments -----

// `trailing` is text after the comment on its line, which has no meaning.
Comment
  = "<!--" value:$([^-]+ / !"-->" "-")* end:("-->" @Here)? _ trailing:Trailing?
    {
      return {
        type: "comment", value, closed: end !== null, trailing,
        start: offset(), end: end ?? input.trimEnd().length,
      };
    }

Trailing
  = Phrase end:Here { return { start: offset(), end }; }

// ----- 5. Headers -----

AtxHeader
  = hashes:$"#"+ title:AtxTitle closing:ClosingHashes anchor:Anchor? end:Here _ LineEnd
    {
      return {
        type: "header", style: "atx", level: hashes.length, closingHashes: closing?.length ?? 0,
        title: title.text, titleStart: title.start,
        anchor: anchor && anchor.text, anchorStart: anchor && anchor.start,
        underlineStart: null, start: offset(), end,
      };
    }

AtxTitle
  = &AtxEnding { return { text: "", start: offset() }; }
  / _ start:Here words:$(Word (!AtxEnding __ Word)*) { return { text: words, start }; }

AtxEnding
  = ClosingHashes Anchor? _ LineEnd

ClosingHashes
  = (__ @$"#"+)?

SetextHeader
  = !Markup title:$(Word (!(Anchor _ LineEnd) __ Word)*) anchor:Anchor? _ Newline
    _ underlineStart:Here underline:$UnderlineRun end:Here _ LineEnd
    {
      return {
        type: "header", style: "setext", level: underline[0] === "=" ? 1 : 2, closingHashes: 0,
        title, titleStart: offset(),
        anchor: anchor && anchor.text, anchorStart: anchor && anchor.start,
        underlineStart, start: offset(), end,
      };
    }

Anchor
  = __ @("{" _ "#" @AnchorId _ "}" / "<" _ "#" @AnchorId _ ">")

AnchorId
  = id:$(![{}<>] NonBlank)+ { return { text: id, start: offset() }; }

// ----- 6. Underlines -----

Underline
  = UnderlineRun _ LineEnd

UnderlineRun
  = "="+ / "-"+

Divider
  = &Underline Word end:Here { return { type: "divider", start: offset(), end }; }

// ----- 7. Free text -----

// Headers, comments and fences go to `options.onNode`, a header with the start of the next line.
FreeText
  = ByteOrderMark? FrontMatter? FreeBlock* {}

// Above a blank line, the dashes are a divider.
FrontMatter
  = "---" _ Newline !(_ Newline) (!YamlEnd Line)* YamlEnd
  / TomlEnd (!TomlEnd Line)* TomlEnd

YamlEnd
  = ("---" / "...") _ LineEnd

TomlEnd
  = "+++" _ LineEnd

// As in Markdown, four spaces make code.
FreeBlock
  = " "|..3| comment:Comment Character* LineEnd { options.onNode(comment); }
  / fence:FreeFence { options.onNode(fence); }
  / header:FreeHeader next:Here { options.onNode(header, next); }
  / Container
  / Line

// A fence may open on a list item's first line. A run four columns further in closes nothing.
FreeFence
  = lead:$FenceLead start:Here marker:FenceOpening LineEnd
    (
      !(
        gap:$_ run:FenceClosing
        &{ return run.startsWith(marker) && gap.replaceAll("\t", "    ").length < lead.length + 4; }
      )
      Line
    )*
    closing:FenceClosing? end:Here
    { return { type: "fence", marker, closed: closing !== null, start, end }; }

FenceLead
  = " "|..3| ListMarker?

FreeHeader
  = AtxHeader
  / &(Line Underline) !(ContainerStart Line "-") @SetextHeader

// A list item, quote or table, with the lines that continue it. Dashes below it underline nothing.
Container
  = ContainerStart Line (!ContainerEnd Line)*

ContainerStart
  = &(" "|..3| (ListMarker / [>|]))
  / &(Line TableRule)

ContainerEnd
  = _ LineEnd / Markup / " "|..3| "<!--" / FenceLead FenceOpening / Line "="+ _ LineEnd

ListMarker
  = ([-+*] / [0-9]+ [.)]) [ \t]+

TableRule
  = _ "|"? _ ":"? "-"+ ":"? _ "|" [-:| \t]* LineEnd

// One line, for readers that cannot look ahead: its header, or null.
HeaderLine
  = ByteOrderMark? @AtxHeader? .*

// ----- 8. Questions that writers ask -----

IsKey
  = !Markup Word EndOfText { return true; }
  / .* { return false; }

IsOneLineValue
  = Phrase? EndOfText { return true; }
  / .* { return false; }

// ----- 9. Text -----

Line
  = @$Character* Newline
  / $Character+

Phrase
  = Word (__ Word)*

Word
  = NonBlank+

Blank
  = (Space / [\r\n])*

Indent
  = spaces:$_ { return spaces.length; }

_
  = Space*

__
  = Space+

LineEnd
  = Newline / EndOfText

Newline
  = "\n" / "\r" "\n"?

EndOfText
  = !.

Character
  = [^\r\n]

NonBlank
  = !Space Character

// With CR and LF, exactly what JavaScript's `trimEnd` removes, which Value relies on.
Space
  = [ \t\v\f\u00A0\u1680\u2000-\u200A\u2028\u2029\u202F\u205F\u3000] / ByteOrderMark

ByteOrderMark
  = "\uFEFF"

Here
  = "" { return offset(); }
