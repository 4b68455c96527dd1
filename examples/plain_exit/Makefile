# Copy xlat.c and xlat.h into this folder, and run make.

ADABAS_INCLUDE = $(ADAPROGDIR)/inc
CFLAGS = -O2 -Wall -Wextra

site.so: site.o xlat.o
	$(CC) $(LDFLAGS) -shared -o $@ site.o xlat.o

site.o: site.c xlat.h
	$(CC) $(CFLAGS) -fPIC -I "$(ADABAS_INCLUDE)" -c site.c

xlat.o: xlat.c xlat.h
	$(CC) $(CFLAGS) -fPIC -c xlat.c

clean:
	rm -f site.so site.o xlat.o
