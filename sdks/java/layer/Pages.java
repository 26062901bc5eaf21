package waybill.client;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import okhttp3.HttpUrl;

/** The items of all pages of a list, which are fetched as they are needed. */
public final class Pages<Page, Item> implements Iterable<Item> {
  /** Reads the page at a cursor, which is null for the first. */
  public interface Reader<Page> {
    Page read(String cursor) throws ApiException;
  }

  /** An iterator cannot throw an {@link ApiException} itself. */
  public static final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1;

    Failure(ApiException cause) {
      super(cause);
    }

    @Override
    public synchronized ApiException getCause() {
      return (ApiException) super.getCause();
    }
  }

  private static final Pattern NEXT_LINK = Pattern.compile("<([^>]*)>[^<]*rel=\"?next");

  private final Reader<Page> reader;
  private final Function<Page, List<Item>> items;
  private final Function<Page, String> next;

  private Pages(Reader<Page> reader, Function<Page, List<Item>> items, Function<Page, String> next) {
    this.reader = reader;
    this.items = items;
    this.next = next;
  }

  /** For a list whose pages name the next cursor, as those of the management API do. */
  public static <Page, Item> Iterable<Item> of(Reader<Page> reader, Function<Page, List<Item>> items, Function<Page, String> next) {
    return new Pages<>(reader, items, next);
  }

  /** For a list whose next page is in the {@code Link} header: a catalog, or a search of the notary. */
  public static <Page, Item> Iterable<Item> linked(Reader<ApiResponse<Page>> reader, Function<Page, List<Item>> items) {
    return new Pages<>(reader, reply -> items.apply(reply.getData()), reply -> linkedCursor(reply.getHeaders()));
  }

  @Override
  public Iterator<Item> iterator() {
    return new Iterator<Item>() {
      private Iterator<Item> present = Collections.emptyIterator();
      private String cursor;
      private boolean isLast;

      @Override
      public boolean hasNext() {
        try {
          while (!present.hasNext() && !isLast) advance();
        } catch (ApiException error) {
          throw new Failure(error);
        }
        return present.hasNext();
      }

      @Override
      public Item next() {
        if (!hasNext()) throw new NoSuchElementException();
        return present.next();
      }

      private void advance() throws ApiException {
        Page page = reader.read(cursor);
        String following = next.apply(page);
        if (following != null && following.equals(cursor)) throw new ApiException("The list does not advance: pass the cursor on.");
        List<Item> found = items.apply(page);
        present = found == null ? Collections.emptyIterator() : found.iterator();
        cursor = following;
        isLast = following == null;
      }
    };
  }

  /** Only the cursor is taken from the link, so the token goes to no other address. */
  private static String linkedCursor(Map<String, List<String>> headers) {
    Matcher link = NEXT_LINK.matcher(String.join(",", headers.getOrDefault("link", Collections.emptyList())));
    HttpUrl url = link.find() ? HttpUrl.parse(link.group(1)) : null;
    return url == null ? null : url.queryParameter("cursor");
  }
}
