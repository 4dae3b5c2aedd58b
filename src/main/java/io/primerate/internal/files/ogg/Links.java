package io.primerate.internal.files.ogg;

import io.primerate.internal.files.io.ReadContext;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tells the links of a chain apart, and picks one stream from each. A link may hold several streams
 * that play at the same time. Those all have their first page before any has its second.
 */
final class Links {
  private static final String ANOTHER_STREAM = "it holds another stream too, which was left out";
  private static final int MOST_STREAMS = 256;

  private final ReadContext in;
  private final PageReader pages;

  /** The serial numbers of the current link's streams that we do not read. */
  private final Set<Integer> others = new HashSet<>();

  /** The latest page of the stream that we read, and its first page until that is handed out. */
  private @Nullable Page latest;

  private @Nullable Page first;
  private boolean sawEndFlag;

  Links(ReadContext in) {
    this.in = in;
    pages = new PageReader(in);
  }

  /** Moves to the next link, and returns the earliest page that is left of it, or null. */
  @Nullable Page nextLink() throws IOException {
    while (hasPage()) {
      nextPage();
    }
    others.clear();
    Map<Integer, Page> firstPages = new HashMap<>();
    for (Page page = pages.peek(); page != null; page = pages.peek()) {
      if (!page.isFirst() && !others.contains(page.serial())) {
        // The first stream to go on is chosen, in case a link was cut right after its first page.
        Page own = firstPages.remove(page.serial());
        for (Page other : firstPages.values()) {
          leaveOut(other);
        }
        if (own == null) {
          in.warn(PageReader.MISSING_PAGES);
          pages.advance();
        }
        return start(own == null ? page : own);
      }
      pages.advance();
      if (OggFormat.startedBy(page) != null && firstPages.size() < MOST_STREAMS) {
        if (firstPages.put(page.serial(), page) != null) {
          in.warn(PageReader.TRUNCATED);
        }
        others.remove(page.serial());
      } else if (page.isFirst()) {
        leaveOut(page);
      }
    }
    if (!firstPages.isEmpty()) {
      in.warn(PageReader.TRUNCATED);
    }
    return null;
  }

  private Page start(Page page) {
    first = page;
    latest = page;
    sawEndFlag = false;
    return page;
  }

  private void leaveOut(Page page) {
    if (others.size() < MOST_STREAMS) {
      others.add(page.serial());
    }
    // An Ogg Skeleton stream, which starts with "fishead", is only an index of the others.
    if (!page.startsWith("fishead")) {
      in.warn(ANOTHER_STREAM);
    }
  }

  /** Whether our stream has another page. What follows tells that, and not the end flag. */
  boolean hasPage() throws IOException {
    while (first == null && latest != null) {
      Page page = pages.peek();
      if (page == null || startsLink(page, latest)) {
        if (!sawEndFlag) {
          in.warn(PageReader.TRUNCATED);
        }
        latest = null;
      } else if (page.serial() == latest.serial()) {
        return true;
      } else {
        if (!others.contains(page.serial())) {
          leaveOut(page);
        }
        pages.advance();
      }
    }
    return first != null;
  }

  /** Links may share a serial number, and the first pages of a link may be lost. */
  private boolean startsLink(Page page, Page before) {
    boolean sameSerial = page.serial() == before.serial();
    if (page.isFirst()) {
      return OggFormat.startedBy(page) != null || sawEndFlag;
    } else if (sameSerial) {
      return !before.isFirst() && OggFormat.hasComments(page);
    }
    return !others.contains(page.serial()) && (sawEndFlag || OggFormat.hasComments(page));
  }

  /** The next page of our stream, once {@link #hasPage} has said that there is one. */
  Page nextPage() throws IOException {
    Page page = first;
    first = null;
    if (page == null) {
      page = Objects.requireNonNull(pages.peek());
      pages.advance();
    }
    if (sawEndFlag && page.body().length > 0) {
      in.warn("it has pages after the flag that ends its stream; they were read too");
    }
    sawEndFlag |= page.claimsToBeLast();
    latest = page;
    return page;
  }
}
