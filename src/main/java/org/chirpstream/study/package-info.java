/** What a family supplies so that its banks and its filter can be measured. */
package org.chirpstream.study;
