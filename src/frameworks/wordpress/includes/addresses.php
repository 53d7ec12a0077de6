<?php
// Turns what an author wrote into the address of a file.

namespace FlowElements;

defined( 'ABSPATH' ) || exit;

/**
 * Each month has its own folder, so files can share a name. The post's own come first and then its author's, the
 * newest of them. Of the rest it is the oldest, so that a stranger's later upload does not change the post.
 */
function attachment_named( string $name ): ?\WP_Post {
	$name  = sanitize_file_name( $name );
	$found = get_posts(
		array(
			'post_type'   => 'attachment',
			'numberposts' => -1,
			'orderby'     => array( 'ID' => 'DESC' ),
			'meta_query'  => array(
				array(
					'key'     => '_wp_attached_file',
					'compare' => 'REGEXP',
					'value'   => '(^|/)' . preg_quote( $name ) . '$',
				),
			),
		)
	);
	$post  = get_post();
	$own   = $post ? wp_list_filter( $found, array( 'post_parent' => $post->ID ) ) : array();
	$own   = $own ?: ( $post ? wp_list_filter( $found, array( 'post_author' => $post->post_author ) ) : array() );
	return reset( $own ) ?: end( $found ) ?: null;
}

/** Empty if the Media Library has no such file. */
function address_of_attachment( string $id ): string {
	// WordPress takes 0 for the current post.
	$is_there = ctype_digit( $id ) && (int) $id && 'trash' !== get_post_status( (int) $id );
	return $is_there ? (string) wp_get_attachment_url( (int) $id ) : '';
}

/** Empty if there is none, or if its scheme is not the web's. */
function address_of( string $given ): string {
	$given = trim( $given );
	if ( '' === $given ) {
		return '';
	}
	$attachment = false === strpbrk( $given, '/:?' ) ? attachment_named( $given ) : null;
	if ( $attachment ) {
		return (string) wp_get_attachment_url( $attachment->ID );
	}
	// As in example.org/plan.drawio.
	if ( preg_match( '~^([a-z\d-]+\.)+[a-z]{2,}/~i', $given ) ) {
		return esc_url_raw( set_url_scheme( "//$given" ) );
	}
	// esc_url_raw takes a relative address for a host's name, unless it begins with a slash.
	$clean = (string) substr( esc_url_raw( "/$given" ), 1 );
	return preg_match( '~^[^/?#]*:~', $clean ) ? esc_url_raw( $given, array( 'http', 'https' ) ) : $clean;
}
